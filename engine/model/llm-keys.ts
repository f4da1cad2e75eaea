// Which key there is, and where it may go. The app and the CLI follow the same rules.
import { ADDRESS_WANTED, addressOf, PROVIDERS, type Key, type Provider } from './llm.ts';
import { ProblemError } from './problem.ts';
import type { Recipe, Step } from './recipe.ts';

type Environment = Record<string, string | undefined>;

const firstSet = (names: string[], environment: Environment): string | undefined =>
  names.find((name) => environment[name]?.trim());

/** Where a provider's rows go without a `base_url`. */
export function usualAddress(provider: Provider, environment: Environment): string {
  const option = firstSet(PROVIDERS[provider].addressVariables, environment);
  if (option === undefined) return PROVIDERS[provider].address;
  const address = addressOf(provider, environment[option] ?? '');
  if (address === undefined) throw new ProblemError({ kind: 'bad-option', option, reason: `needs ${ADDRESS_WANTED}` });
  return address;
}

export function secretIn(environment: Environment, provider: Provider): string | undefined {
  const name = firstSet(PROVIDERS[provider].keyVariables, environment);
  return name && environment[name]?.trim();
}

/** A key may go to its provider, to the address that the environment gives for it, and to those `approved`. */
export function keyOf(provider: Provider, secret: string, approved: string[], environment: Environment): Key {
  const { address, addressVariables } = PROVIDERS[provider];
  const set = addressVariables.flatMap((name) => addressOf(provider, environment[name] ?? '') ?? []);
  return { secret, addresses: [address, ...set, ...approved] };
}

export const secretFor = (key: Key | undefined, address: string): string | undefined =>
  key?.addresses.includes(address) ? key.secret : undefined;

/** Only printable ASCII is valid in an HTTP header, and the error about any other text would quote the key. */
export const isSecret = (text: string): boolean => /^[!-~]{1,4096}$/.test(text);

const TEXT = String.raw`"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
/** Other strings and comments are matched too, so that nothing within them is taken for an argument. */
const KEY_ARGUMENT = new RegExp(String.raw`(api_key\s*=\s*(?:SecretStr\(\s*)?[a-z]?)(?:${TEXT})|${TEXT}|#.*`, 'g');

/** Removes the text of `api_key=` from code with an LLM call. A call with that argument is refused anyway. */
export const withoutKeys = (code: string): string =>
  /\.\s*llm\b/.test(code) ? code.replace(KEY_ARGUMENT, (all, name?: string) => (name ? `${name}"…"` : all)) : code;

const stepWithoutKeys = (step: Step): Step =>
  'formula' in step
    ? { ...step, formula: withoutKeys(step.formula) }
    : 'code' in step
      ? { ...step, code: withoutKeys(step.code) }
      : step;

/** A key that was written into a recipe by hand must not travel on to the page, the kept tabs or a saved copy. */
export const recipeWithoutKeys = ({ steps, tables, ...rest }: Recipe): Recipe => ({
  ...rest,
  steps: steps.map(stepWithoutKeys),
  ...(tables && { tables: tables.map(({ name, recipe }) => ({ name, recipe: recipeWithoutKeys(recipe) })) }),
});
