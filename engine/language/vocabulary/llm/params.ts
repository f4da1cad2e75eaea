// The arguments of the `.llm` methods. Names and defaults are those of the polars-llm package and of LangChain.
import type { Expr } from '../../../polars/expr.ts';
import { ADDRESS_WANTED, type Provider } from '../../../model/llm.ts';
import { ProblemError } from '../../../model/problem.ts';
import { unsupported } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { Dict } from '../../values.ts';
import { badSchema, plainOf, shapeOf } from './schema.ts';

const positive = new Param('a whole number, 1 or more', p.int.map((count) => (count > 0 ? count : undefined)).read);
const seconds = new Param(
  'a number of seconds, up to a day',
  p.float.map((time) => (time >= 0 && time <= 86_400 ? time : undefined)).read,
);

const schema = new Param('a class or a dict of types', async (value) => {
  const shape = await shapeOf(value);
  if (!shape.fields) throw badSchema('it must be a class or a dict, with a type for each field');
  return shape;
});

/** The body may not set the model, since the user's consent is for the one that `model=` names. */
const body = new Param('a dict without "model"', (value) =>
  value instanceof Dict && value.get('model') === undefined ? (plainOf(value) as Record<string, never>) : undefined,
);

/** A parameter that is always refused. It throws its own error, since the usual message would quote the argument. */
const refused = (error: () => ProblemError) =>
  new Param<null>('', () => {
    throw error();
  }).orNone();

/** A model's name is shown in the question that asks for consent, and Gemini's is part of a URL. */
const modelOf = (provider: Provider) => {
  const pattern = provider === 'gemini' ? /^(models\/)?\w[\w.-]{0,200}$/ : /^[^\p{C}\p{Zl}\p{Zp}]{1,200}$/u;
  return new Param('the name of a model', p.text.map((name) => (pattern.test(name) ? name : undefined)).read);
};

export const commonParams = (provider: Provider) => ({
  '*': p.star,
  // First, so that no other complaint hides this one.
  api_key: refused(() => new ProblemError({ kind: 'llm-key-in-code', provider })).was(
    `${provider === 'gemini' ? 'google' : provider}_api_key`,
  ),
  client: refused(() => unsupported('A LangChain client', 'Give model=, and base_url= for another server.')),
  model: modelOf(provider),
  base_url: new Param(ADDRESS_WANTED, p.text.read).orNone(),
  retries: p.count.or(0n).was('max_retries'),
  backoff: seconds.or(0),
  timeout: seconds.orNone(),
  cache: p.bool.or(false),
  with_metadata: p.bool.or(false),
  on_error: p.choice('null', 'raise').or('null'),
  extra_body: body.orNone(),
});

export const CONCURRENT_PARAMS = { max_concurrency: p.count.orNone() };

const CHAT_PARAMS = {
  system: (p.literal as Param<Expr>).orNone(),
  schema: schema.orNone(),
  temperature: p.float.orNone(),
  max_tokens: positive.orNone(),
  top_p: p.float.orNone(),
  stop: p.many(p.text).orNone(),
};

const SAMPLING = { seed: p.int.orNone(), frequency_penalty: p.float.orNone(), presence_penalty: p.float.orNone() };

export const chatParams = {
  openai: {
    ...CHAT_PARAMS,
    ...SAMPLING,
    max_completion_tokens: positive.orNone(),
    reasoning_effort: p.choice('none', 'minimal', 'low', 'medium', 'high', 'xhigh').orNone(),
  },
  anthropic: { ...CHAT_PARAMS, top_k: positive.orNone(), stop_sequences: p.many(p.text).orNone() },
  gemini: { ...CHAT_PARAMS, ...SAMPLING, top_k: positive.orNone(), max_output_tokens: positive.orNone() },
};

const EMBED_PARAMS = { chunk_size: positive.orNone(), dim: positive.orNone() };

const TASKS = `SEMANTIC_SIMILARITY CLASSIFICATION CLUSTERING RETRIEVAL_DOCUMENT RETRIEVAL_QUERY QUESTION_ANSWERING
  FACT_VERIFICATION CODE_RETRIEVAL_QUERY`.split(/\s+/);

const task = p.text.map((name) => TASKS.find((task) => task === name.toUpperCase()));

export const embedParams = {
  openai: { ...EMBED_PARAMS, dimensions: positive.orNone() },
  gemini: {
    ...EMBED_PARAMS,
    output_dimensionality: positive.orNone(),
    task_type: new Param(`one of ${TASKS.join(', ')}`, task.read).orNone(),
  },
};
