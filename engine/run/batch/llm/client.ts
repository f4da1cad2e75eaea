// The only file that loads the SDK. Import it only when a call is to be made.
import { createAnthropic } from '@ai-sdk/anthropic';
import { createGoogleGenerativeAI } from '@ai-sdk/google';
import { createOpenAI } from '@ai-sdk/openai';
import { APICallError, embedMany, generateText, jsonSchema, NoObjectGeneratedError, Output, type Warning } from 'ai';
import { hostOf } from '../../../model/llm.ts';
import { Failure, waitIn } from './failure.ts';
import type { Content, LlmSettings, Prompt } from '../../../language/vocabulary/llm/question.ts';
import { cellOf, jsonSchemaOf, Misfit, wellFormed } from '../../../language/vocabulary/llm/shape.ts';
import { fetchFor } from './transport.ts';

// The SDK would log warnings to the console, where the CLI writes its data.
globalThis.AI_SDK_LOG_WARNINGS = false;

/** A shorter key is a placeholder for a local server, and hiding it would spoil ordinary words. */
const SHORTEST_SECRET = 8;
const LONGEST_DETAIL = 300;
/** These come as a 400 or a 429, but concern no one row, and no wait mends them. */
const ACCOUNT_TROUBLE = /insufficient_quota|API_KEY_INVALID|credit balance is too low|API usage limits/;
const OWN_NAMES: Record<string, string> = { maxOutputTokens: 'max_tokens', stopSequences: 'stop' };

export interface Replied {
  /** One for each prompt. */
  contents: Content[];
  dropped: string[];
}

/**
 * The SDK's warnings about ignored settings, with their names as a formula spells them. Compatibility notes concern
 * only the SDK's defaults.
 */
function droppedIn(warnings: Warning[] = []): string[] {
  const ownName = (name: string) => OWN_NAMES[name] ?? name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return warnings
    .filter(({ type }) => type !== 'compatibility')
    .map((warning) =>
      'message' in warning ? warning.message : (warning.details ?? `${warning.feature} is not supported`),
    )
    .map((text) => text.replace(/\b[a-z]+([A-Z][a-z]*)+\b/g, ownName).replace(/\.$/, ''));
}

async function generate(
  asked: LlmSettings,
  prompts: Prompt[],
  abortSignal: AbortSignal,
  secret?: string,
): Promise<Replied> {
  const { provider, address, model, embeds, shape, settings, options } = asked.question;
  // Given no key, the SDK would take one from the environment.
  const connection = { baseURL: address, apiKey: secret ?? 'none', fetch: fetchFor(asked, secret) };
  const create = { openai: createOpenAI, anthropic: createAnthropic, gemini: createGoogleGenerativeAI }[provider];
  const models = create(connection);
  const common = {
    abortSignal,
    maxRetries: 0,
    providerOptions: { [provider === 'gemini' ? 'google' : provider]: options },
  };
  if (embeds) {
    const values = prompts.map(({ text }) => text);
    const { embeddings, warnings } = await embedMany({
      ...common,
      model: models.embeddingModel(model),
      values,
      maxParallelCalls: 1,
    });
    return { contents: embeddings, dropped: droppedIn(warnings) };
  }
  const [{ text: prompt, system } = { text: '' }] = prompts;
  const output = shape && Output.object({ schema: jsonSchema(jsonSchemaOf(shape)) });
  const { text, finishReason, warnings } = await generateText({
    ...common,
    ...settings,
    model: models.chat(model),
    system,
    prompt,
    output,
  });
  if (finishReason === 'content-filter') throw new Failure(`${hostOf(address)} declined to answer.`);
  if (finishReason === 'length') throw new Failure('The answer was cut off. Raise max_tokens.');
  if (finishReason === 'error') throw new Failure(`${hostOf(address)} broke off its answer.`, { transient: true });
  if (!text && finishReason !== 'stop') throw new Failure(`${hostOf(address)} sent no answer.`, { transient: true });
  return { contents: [text], dropped: droppedIn(warnings) };
}

function refusal(
  { statusCode: status = 0, message, responseHeaders, responseBody }: APICallError,
  host: string,
  keyed: boolean,
): Failure {
  const unkeyed = 'No key was sent, since none is approved for this address.';
  // A server's words about a wrong key often quote a part of it.
  const said = status === 401 ? (keyed ? 'It refused the key.' : unkeyed) : message;
  const general = [401, 402, 403, 404].includes(status) || ACCOUNT_TROUBLE.test(responseBody ?? '');
  return new Failure(`${host} answered ${status}. ${said}`.trim(), {
    transient: !general && ([408, 409, 429].includes(status) || status >= 500),
    general,
    refused: !general && [400, 413, 422].includes(status),
    waitMs: waitIn(responseHeaders, responseBody),
  });
}

function failureOf(error: unknown, host: string, keyed: boolean): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof Misfit)
    return new Failure(`The answer does not fit the schema: ${error.message}.`, { transient: true });
  if (NoObjectGeneratedError.isInstance(error) || error instanceof SyntaxError)
    return new Failure('The answer is not the JSON that the schema asks for.', { transient: true });
  if (APICallError.isInstance(error) && (error.statusCode ?? 0) >= 400) return refusal(error, host, keyed);
  return new Failure(`${host} sent a reply that cannot be read.`, { transient: true });
}

function check(contents: Content[], count: number, { question: { shape, address }, dim }: LlmSettings): void {
  if (contents.length !== count)
    throw new Failure(`${hostOf(address)} sent ${contents.length} vectors for ${count} texts.`, { transient: true });
  for (const content of contents) {
    if (typeof content === 'string') void (shape && cellOf(JSON.parse(content), shape));
    else if (dim !== undefined && content.length !== dim)
      throw new Failure(`The vector has ${content.length} numbers, and dim is ${dim}.`, { general: true });
  }
}

/** One try of one request. It gives a content for each prompt, or throws a `Failure`. */
export async function request(
  prompts: Prompt[],
  settings: LlmSettings,
  signal: AbortSignal,
  secret?: string,
): Promise<Replied> {
  const { question, timeoutMs } = settings;
  const [host, late] = [hostOf(question.address), new AbortController()];
  const hide = (text: string): string =>
    wellFormed(secret && secret.length >= SHORTEST_SECRET ? text.replaceAll(secret, '[key]') : text);
  const timer = setTimeout(() => late.abort(), timeoutMs);
  try {
    const { contents: given, dropped } = await generate(
      settings,
      prompts,
      AbortSignal.any([signal, late.signal]),
      secret,
    );
    const contents = given.map((content) => (typeof content === 'string' ? hide(content) : content));
    check(contents, prompts.length, settings);
    return { contents, dropped };
  } catch (error) {
    signal.throwIfAborted();
    if (late.signal.aborted) throw new Failure(`${host} timed out after ${timeoutMs / 1000} s.`, { transient: true });
    const { message, traits } = failureOf(error, host, secret !== undefined);
    throw new Failure(wellFormed(hide(message).slice(0, LONGEST_DETAIL)), traits);
  } finally {
    clearTimeout(timer);
  }
}
