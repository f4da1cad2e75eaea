// The LLM providers, their addresses and what may be sent to them.

export const PROVIDER_NAMES = ['openai', 'anthropic', 'gemini'] as const;
export type Provider = (typeof PROVIDER_NAMES)[number];

interface About {
  label: string;
  address: string;
  /** What Python's clients add to a `base_url`. */
  version: string;
  keyVariables: [string, ...string[]];
  addressVariables: string[];
}

export const PROVIDERS: Record<Provider, About> = {
  openai: {
    label: 'OpenAI',
    address: 'https://api.openai.com/v1',
    version: '',
    keyVariables: ['OPENAI_API_KEY'],
    addressVariables: ['OPENAI_BASE_URL', 'OPENAI_API_BASE'],
  },
  anthropic: {
    label: 'Anthropic',
    address: 'https://api.anthropic.com/v1',
    version: '/v1',
    keyVariables: ['ANTHROPIC_API_KEY'],
    addressVariables: ['ANTHROPIC_BASE_URL', 'ANTHROPIC_API_URL'],
  },
  gemini: {
    label: 'Gemini',
    address: 'https://generativelanguage.googleapis.com/v1beta',
    version: '/v1beta',
    keyVariables: ['GOOGLE_API_KEY', 'GEMINI_API_KEY', 'GOOGLE_GENERATIVE_AI_API_KEY'],
    addressVariables: ['GOOGLE_GEMINI_BASE_URL'],
  },
};

/** How many rows the app tries before it offers the rest. */
const TRIAL_ROWS = 5;

export const ADDRESS_WANTED = 'an http:// or https:// address with no user name, password or query';

/** A `base_url` in the one spelling by which addresses are compared. Undefined if it is not `ADDRESS_WANTED`. */
export function addressOf(provider: Provider, given: string): string | undefined {
  if (!URL.canParse(given)) return undefined;
  const { protocol, username, password, search, hash, origin, pathname } = new URL(given);
  if (!/^https?:$/.test(protocol) || username || password || search || hash) return undefined;
  const path = pathname.replace(/\/+$/, '');
  return origin + path + (/\/v\d\w*$/.test(path) ? '' : PROVIDERS[provider].version);
}

export const hostOf = (address: string): string => new URL(address).host;

/** The host of a `base_url`, or else the provider's own. None if the `base_url` is no address. */
export function hostsOf(provider: Provider, baseUrl?: string): string[] {
  const address = baseUrl === undefined ? PROVIDERS[provider].address : addressOf(provider, baseUrl);
  return address ? [hostOf(address)] : [];
}

/** One `.llm` expression of a recipe, and where it would send its rows. */
export interface Asking {
  id: string;
  provider: Provider;
  address: string;
  model: string;
}

/** How far one `.llm` expression has come. Rows with a null prompt are in none of the counts. */
export interface Tally extends Asking {
  answered: number;
  failed: number;
  waiting: number;
}

/** How many rows the app's next run sends: a few, until some have been answered. */
export function nextRun({ answered, failed, waiting }: Tally): { rows: number; unanswered: number } {
  const unanswered = waiting + failed;
  // If every row of a trial failed, the next trial adds a few more, in case those rows were at fault.
  return { rows: answered > 0 ? unanswered : Math.min(failed + TRIAL_ROWS, unanswered), unanswered };
}

/** A key, and the only addresses that it may go to. */
export interface Key {
  secret: string;
  addresses: string[];
}

/** The user's approval to send rows. It lives as long as one job, and is never stored. */
export interface Permit {
  /** A request that failed before this time is made again. */
  since: number;
  keys: Partial<Record<Provider, Key>>;
  /**
   * Limits the approval to so many rows of one expression. The job counts here the rows that it has `taken` and those
   * `done`.
   */
  only?: { id: string; rows: number; taken?: number; done?: number };
}

/** With neither field, answers are only looked up on disk, and a row without one is null. */
export interface LlmPolicy {
  permit?: Permit;
  /** The problem to raise for a row that has no answer. */
  refuseAs?: 'llm-unanswered' | 'llm-not-allowed';
}

/** What the page may know of a provider's key. */
export interface KeyState {
  provider: Provider;
  from: 'environment' | 'app' | null;
  /** Where rows go without a `base_url`. */
  address: string;
  approved: string[];
}
