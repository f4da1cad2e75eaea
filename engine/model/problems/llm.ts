import { hostOf, PROVIDERS, type Provider, type Tally } from '../llm.ts';
import { counted, numeral, type Wording } from './wording.ts';

export type LlmProblem =
  /** A null in one of `columns` waits for its answer, unless its row (from 0) is in `blank`, whose rows stay null. */
  | ({ kind: 'llm-waiting'; columns?: string[]; blank?: number[] } & Tally)
  | ({ kind: 'llm-failed'; first: string } & Tally)
  | { kind: 'llm-dropped-settings'; id: string; model: string; dropped: string[] }
  | { kind: 'llm-unanswered'; host: string; rows: number }
  | { kind: 'llm-not-allowed'; host: string; rows: number; others?: string[] }
  | { kind: 'llm-error'; detail: string }
  | { kind: 'llm-given-up'; detail: string }
  | { kind: 'llm-unsaved'; folder: string; reason: string }
  | { kind: 'llm-no-key'; provider: Provider }
  | { kind: 'llm-bad-key'; provider: Provider }
  | { kind: 'llm-key-in-code'; provider: Provider }
  | { kind: 'llm-no-keychain'; provider: Provider }
  | { kind: 'llm-no-key-copied' }
  | { kind: 'llm-bad-schema'; reason: string };

const variable = (provider: Provider): string => PROVIDERS[provider].keyVariables[0];
const wayToGive = (provider: Provider): string =>
  `Set ${variable(provider)} in the environment, or in the app choose File > LLM Keys.`;

export const llmWording: Wording<LlmProblem> = {
  'llm-waiting': ({ waiting, address }) =>
    `${counted(waiting, 'row has', 'rows have')} not been sent to ${hostOf(address)}.`,
  'llm-failed': ({ failed, answered, first }, { blank }) =>
    `${numeral(failed)} of ${counted(failed + answered, 'row')} failed and ${failed === 1 ? 'is' : 'are'} ${blank}. The first error: ${first}`,
  'llm-dropped-settings': ({ model, dropped }) =>
    `Not every setting was sent to ${model} as given: ${dropped.join('; ')}.`,
  'llm-unanswered': ({ host, rows }) => `${counted(rows, 'row has', 'rows have')} no answer from ${host} yet.`,
  'llm-not-allowed': ({ host, rows, others = [] }) =>
    `This would send ${counted(rows, 'row')} to ${host}, which may cost money. ` +
    (others.length > 0 ? `Its other LLM columns send their rows to ${others.join(', ')}. ` : '') +
    `Add --allow-llm to agree.`,
  'llm-error': ({ detail }) => detail,
  'llm-given-up': ({ detail }) => `The run was stopped, since one request after another failed: ${detail}`,
  'llm-unsaved': ({ folder, reason }) =>
    `LLM answers cannot be saved in ${folder}: ${reason}; set SKIMSHEET_ANSWERS to another folder.`,
  'llm-no-key': ({ provider }) => `There is no ${PROVIDERS[provider].label} key. ${wayToGive(provider)}`,
  'llm-bad-key': ({ provider }) =>
    `The ${PROVIDERS[provider].label} key has spaces or other characters that no key has. ${wayToGive(provider)}`,
  'llm-key-in-code': ({ provider }) =>
    `A key must not stand in code, which gets saved and shared. Remove it. ${wayToGive(provider)}`,
  'llm-no-keychain': ({ provider }) =>
    `This system has no keychain to protect a key. Set ${variable(provider)} in the environment instead.`,
  'llm-no-key-copied': () => 'The clipboard does not hold a key. Copy the key alone, and try again.',
  'llm-bad-schema': ({ reason }) => `The schema cannot be used: ${reason}.`,
};
