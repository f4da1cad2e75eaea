import { hostsOf } from '../../model/llm.ts';
import type { StepOf } from '../../model/recipe.ts';
import type { AnswerField } from '../../model/steps/llm.ts';
import { columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { call, col, listOf, quoted } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

type Llm = StepOf<'llm'>;

export const FIELD_TYPES: Record<AnswerField['type'], { label: string; code: string }> = {
  text: { label: 'Text', code: 'pl.String' },
  integer: { label: 'Whole number', code: 'pl.Int64' },
  float: { label: 'Number', code: 'pl.Float64' },
  boolean: { label: 'Yes or no', code: 'pl.Boolean' },
  date: { label: 'Date', code: 'pl.Date' },
  list: { label: 'List of text', code: 'pl.List(pl.String)' },
  choice: { label: 'One of…', code: 'pl.Enum' },
};

const choicesOf = ({ choices = '' }: AnswerField): string[] => [
  ...new Set(choices.split(',').flatMap((choice) => choice.trim() || [])),
];

/** What keeps the step from being run. */
function lackOf({ name, model, provider, answer, fields = [] }: Llm): string | undefined {
  if (answer === 'embedding' && provider === 'anthropic')
    return 'Anthropic has no embeddings. Choose another provider.';
  if (!model.trim()) return 'Name a model.';
  if (!name) return 'Name the new column.';
  if (answer !== 'fields') return undefined;
  const names = fields.map((field) => field.name.trim());
  if (names.length === 0 || names.includes('')) return 'Name each field of the answer.';
  if (new Set(names).size < names.length) return 'Two fields have the same name.';
  return fields.some((field) => field.type === 'choice' && choicesOf(field).length === 0)
    ? 'List the choices.'
    : undefined;
}

function schemaOf(fields: AnswerField[]): string {
  const typeOf = (field: AnswerField): string =>
    FIELD_TYPES[field.type].code + (field.type === 'choice' ? `(${listOf(choicesOf(field).map(quoted))})` : '');
  return `{${fields.map((field) => `${quoted(field.name.trim())}: ${typeOf(field)}`).join(', ')}}`;
}

function formulaOf(step: Llm): string {
  const { column, provider, answer, system_column: perRow } = step;
  const [chats, concurrent] = [answer !== 'embedding', (step.max_concurrency ?? 1) > 1];
  const [system, baseUrl] = [step.system?.trim(), step.base_url?.trim()];
  const options: Record<string, string | number | false | null | undefined> = {
    model: quoted(step.model.trim()),
    system: chats && (typeof perRow === 'string' ? col(perRow) : system && quoted(system)),
    schema: answer === 'fields' && schemaOf(step.fields ?? []),
    base_url: baseUrl && quoted(baseUrl),
    temperature: chats && step.temperature,
    max_tokens: chats && step.max_tokens,
    chunk_size: !chats && step.chunk_size,
    timeout: step.timeout,
    max_concurrency: concurrent && step.max_concurrency,
    retries: step.retries || null,
    backoff: (step.retries && step.backoff) || null,
    cache: step.cache && 'True',
    with_metadata: step.with_metadata && 'True',
    on_error: step.stop_on_error && !step.with_metadata && '"raise"',
  };
  const args = Object.entries(options).flatMap(([name, value]) => (value || value === 0 ? `${name}=${value}` : []));
  return call(`${col(column)}.llm.${concurrent ? 'a' : ''}${provider}${chats ? '' : '_embed'}`, args);
}

const columnsOf = ({ column, answer, system_column }: Llm): string[] =>
  answer !== 'embedding' && typeof system_column === 'string' ? [column, system_column] : [column];

export const llm: StepKind<'llm'> = {
  title: ({ answer, model, column }) =>
    answer === 'embedding' ? `Embed ${clipped(column)}` : `Ask ${model.trim()} about ${clipped(column)}`,
  facts: (step) => ({
    rows: 'same',
    reads: columnsOf(step),
    writes: [step.name],
    llmHosts: hostsOf(step.provider, step.base_url?.trim() || undefined),
  }),
  python(step, { columns }) {
    const lack = lackOf(step);
    if (lack) throw incomplete(lack);
    columnsNamed(columns, columnsOf(step));
    return { kind: 'column', name: step.name, formula: formulaOf(step) };
  },
};
