import { dtypeOf, type LlmSettings, type Question } from './question.ts';
import { alias, cast, lit, type Expr } from '../../../polars/expr.ts';
import { usualAddress } from '../../../model/llm-keys.ts';
import { ADDRESS_WANTED, addressOf, PROVIDER_NAMES, PROVIDERS, type Provider } from '../../../model/llm.ts';
import { ProblemError } from '../../../model/problem.ts';
import { digest } from '../../../store/cache-folder.ts';
import type { Context } from '../../context.ts';
import { define, type Bound, type Entry, type Params, type Vocabulary } from '../../registry.ts';
import { hintBehaviours } from './hints.ts';
import { chatParams, commonParams, CONCURRENT_PARAMS, embedParams } from './params.ts';

const CONCURRENCY = 16;
const TIMEOUT_S = 120;

type Optional = typeof CONCURRENT_PARAMS &
  (typeof chatParams)['openai'] &
  (typeof chatParams)['anthropic'] &
  (typeof chatParams)['gemini'] &
  (typeof embedParams)['openai'] &
  (typeof embedParams)['gemini'];
type Given = Bound<ReturnType<typeof commonParams>> & Partial<Bound<Optional>>;

interface Verb {
  provider: Provider;
  embeds: boolean;
  concurrent: boolean;
}

function questionOf({ provider, embeds }: Verb, given: Given): Question {
  const address = given.base_url === null ? usualAddress(provider, process.env) : addressOf(provider, given.base_url);
  if (!address) throw new ProblemError({ kind: 'bad-option', option: 'base_url', reason: `needs ${ADDRESS_WANTED}` });
  return {
    provider,
    address,
    model: provider === 'gemini' ? given.model.replace(/^models\//, '') : given.model,
    embeds,
    shape: given.schema ?? undefined,
    settings: {
      temperature: given.temperature ?? undefined,
      maxOutputTokens: given.max_tokens ?? given.max_output_tokens ?? undefined,
      topP: given.top_p ?? undefined,
      topK: given.top_k ?? undefined,
      seed: given.seed ?? undefined,
      stopSequences: given.stop ?? given.stop_sequences ?? undefined,
      frequencyPenalty: given.frequency_penalty ?? undefined,
      presencePenalty: given.presence_penalty ?? undefined,
    },
    options: {
      maxCompletionTokens: given.max_completion_tokens ?? undefined,
      reasoningEffort: given.reasoning_effort ?? undefined,
      dimensions: given.dimensions ?? undefined,
      outputDimensionality: given.output_dimensionality ?? undefined,
      taskType: given.task_type ?? undefined,
    },
    extraBody: given.extra_body ?? undefined,
  };
}

function lower(verb: Verb, prompt: Expr, given: Given, cx: Context) {
  const question = questionOf(verb, given);
  // As in polars-llm, a reply is called `prompt` until it is given a name.
  const text = cast(prompt, 'String');
  const inputs: [Expr, ...Expr[]] = verb.embeds
    ? [text]
    : [alias(text, 'prompt'), cast(given.system ?? lit(null), 'String')];
  const identity = [question, inputs, cx.step, cx.span.from];
  // Batch calls are left out of the id, since a Python function's id depends on where the table is read from.
  const spelt = (key: string, part: unknown) =>
    key === 'Batch' ? null : typeof part === 'bigint' ? String(part) : part;
  const settings: LlmSettings = {
    id: digest(JSON.stringify(identity, spelt)),
    question,
    retries: given.retries,
    backoffMs: given.backoff * 1000,
    timeoutMs: (given.timeout || TIMEOUT_S) * 1000,
    concurrency: verb.concurrent ? given.max_concurrency || CONCURRENCY : 1,
    chunkRows: given.chunk_size ?? 1,
    dim: given.dim ?? undefined,
    shared: given.cache,
    withMetadata: given.with_metadata,
    raises: given.on_error === 'raise' && !given.with_metadata,
  };
  return cx.batchExpr({ name: 'llm', settings, dtype: dtypeOf(settings) }, inputs);
}

const MODELS = { openai: 'gpt-4o-mini', anthropic: 'claude-haiku-4-5', gemini: 'gemini-2.5-flash' };
const EMBEDDERS = { openai: 'text-embedding-3-small', gemini: 'gemini-embedding-001' };

function entriesOf(provider: Provider, embeds: boolean, own: Params, example: string): [string, Entry][] {
  return [false, true].map((concurrent) => {
    const name = `${concurrent ? 'a' : ''}${provider}${embeds ? '_embed' : ''}`;
    const what = embeds ? 'embedding of each text, as a list of floats' : 'reply to each text';
    const entry = define({
      help: `${PROVIDERS[provider].label}’s ${what}, ${concurrent ? 'several requests' : 'one request'} at a time.`,
      example: `name.llm.${name}(${example})`,
      suits: ['text'],
      params: { ...commonParams(provider), ...(concurrent && CONCURRENT_PARAMS), ...own } as Params,
      lower: (self, given, cx) => lower({ provider, embeds, concurrent }, self, given as Given, cx),
    });
    return [name, entry];
  });
}

export const LLM: Vocabulary = {
  name: 'llm',
  entries: {
    'Expr.llm': Object.fromEntries([
      ...PROVIDER_NAMES.flatMap((provider) =>
        entriesOf(provider, false, chatParams[provider], `model="${MODELS[provider]}", system="Give the initials."`),
      ),
      ...(['openai', 'gemini'] as const).flatMap((provider) =>
        entriesOf(provider, true, embedParams[provider], `model="${EMBEDDERS[provider]}"`),
      ),
    ]),
  },
  behaviours: hintBehaviours,
};
