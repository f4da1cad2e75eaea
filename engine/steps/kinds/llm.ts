// The LLM dialog's fields as a step.
import type { Provider } from '../../model/llm.ts';
import type { Step } from '../../model/recipe.ts';
import { call, col, listOf, quoted } from '../parts/spell.ts';

export const FIELD_TYPES = {
  Text: 'pl.String',
  'Whole number': 'pl.Int64',
  Number: 'pl.Float64',
  'Yes or no': 'pl.Boolean',
  Date: 'pl.Date',
  'List of text': 'pl.List(pl.String)',
  'One of…': 'pl.Enum',
};

export interface AnswerField {
  name: string;
  type: keyof typeof FIELD_TYPES;
  /** Parted by commas. */
  choices: string;
}

/** A number that is left empty is null or undefined. */
type Optional = number | null | undefined;

export interface LlmForm {
  name: string;
  column: string;
  provider: Provider;
  model: string;
  answer: 'text' | 'fields' | 'embedding';
  system: string;
  /** Gives each row its own instructions, in place of `system`. */
  systemColumn: string | null;
  fields: AnswerField[];
  baseUrl: string;
  temperature: Optional;
  maxTokens: Optional;
  chunkSize: Optional;
  timeout: Optional;
  concurrency: Optional;
  retries: Optional;
  backoff: Optional;
  cache: boolean;
  withMetadata: boolean;
  raises: boolean;
}

export const usualModel = (provider: Provider, answer: LlmForm['answer']): string =>
  answer === 'embedding'
    ? { openai: 'text-embedding-3-small', anthropic: '', gemini: 'gemini-embedding-001' }[provider]
    : { openai: 'gpt-4o-mini', anthropic: 'claude-haiku-4-5', gemini: 'gemini-2.5-flash' }[provider];

export const newForm = (column: string, name: string): LlmForm => ({
  name,
  column,
  provider: 'openai',
  model: usualModel('openai', 'text'),
  answer: 'text',
  system: '',
  systemColumn: null,
  fields: [{ name: '', type: 'Text', choices: '' }],
  baseUrl: '',
  temperature: null,
  maxTokens: null,
  chunkSize: 32,
  timeout: null,
  concurrency: 4,
  retries: 2,
  backoff: 1,
  cache: true,
  withMetadata: false,
  raises: false,
});

const choicesOf = ({ choices }: AnswerField): string[] => [
  ...new Set(choices.split(',').flatMap((choice) => choice.trim() || [])),
];

/** What keeps the fields from making a step. */
export function lackOf({ name, model, provider, answer, fields }: LlmForm): string | undefined {
  if (answer === 'embedding' && provider === 'anthropic')
    return 'Anthropic has no embeddings. Choose another provider.';
  if (!model.trim()) return 'Name a model.';
  if (!name) return 'Name the new column.';
  if (answer !== 'fields') return undefined;
  const names = fields.map((field) => field.name.trim());
  if (names.includes('')) return 'Name each field of the answer.';
  if (new Set(names).size < names.length) return 'Two fields have the same name.';
  return fields.some((field) => field.type === 'One of…' && choicesOf(field).length === 0)
    ? 'List the choices.'
    : undefined;
}

function schemaOf(fields: AnswerField[]): string {
  const typeOf = (field: AnswerField): string =>
    FIELD_TYPES[field.type] + (field.type === 'One of…' ? `(${listOf(choicesOf(field).map(quoted))})` : '');
  return `{${fields.map((field) => `${quoted(field.name.trim())}: ${typeOf(field)}`).join(', ')}}`;
}

export function llmStep(form: LlmForm): Step {
  const { column, provider, answer, systemColumn } = form;
  const [chats, concurrent, baseUrl] = [answer !== 'embedding', (form.concurrency ?? 1) > 1, form.baseUrl.trim()];
  const options: Record<string, string | number | false | null | undefined> = {
    model: quoted(form.model.trim()),
    system: chats && (systemColumn === null ? form.system.trim() && quoted(form.system.trim()) : col(systemColumn)),
    schema: answer === 'fields' && schemaOf(form.fields),
    base_url: baseUrl && quoted(baseUrl),
    temperature: chats && form.temperature,
    max_tokens: chats && form.maxTokens,
    chunk_size: !chats && form.chunkSize,
    timeout: form.timeout,
    max_concurrency: concurrent && form.concurrency,
    retries: form.retries || null,
    backoff: (form.retries && form.backoff) || null,
    cache: form.cache && 'True',
    with_metadata: form.withMetadata && 'True',
    on_error: form.raises && !form.withMetadata && '"raise"',
  };
  const args = Object.entries(options).flatMap(([name, value]) => (value || value === 0 ? `${name}=${value}` : []));
  const method = `${concurrent ? 'a' : ''}${provider}${chats ? '' : '_embed'}`;
  const title = chats ? `Ask ${form.model.trim()} about ${column}` : `Embed ${column}`;
  return { kind: 'column', name: form.name, formula: call(`${col(column)}.llm.${method}`, args), title };
}
