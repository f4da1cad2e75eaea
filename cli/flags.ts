import { parseArgs } from 'node:util';

/** A mistake in the command line itself, which exits with status 2. */
export class UsageError extends Error {}

/** Without `value`, a flag is a switch: `--name`, `--no-name` or `--name=false`. */
export type Flag<Target> = { help: string; short?: string } & (
  | { value: string; set: (target: Target, text: string) => void }
  | { value?: undefined; set: (target: Target, on: boolean) => void }
);

export type Flags<Target> = Record<string, Flag<Target>>;

type KeysOf<Target, Value> = { [K in keyof Target]-?: Value extends Target[K] ? K : never }[keyof Target];

/** Builders for the flags that set one field each. */
export const flagsFor = <Target>() => ({
  toggle: (key: KeysOf<Target, boolean>, help: string): Flag<Target> => ({
    help,
    set: (target: Target, on: boolean) => void Object.assign(target as object, { [key]: on }),
  }),
  field: <K extends keyof Target>(
    key: K,
    value: string,
    parse: (text: string) => Target[K],
    help: string,
  ): Flag<Target> => ({
    value,
    help,
    set: (target: Target, text: string) => void (target[key] = parse(text)),
  }),
});

/** The same flags, setting one part of a larger target. */
export const within = <Outer, Inner>(part: (outer: Outer) => Inner, flags: Flags<Inner>): Flags<Outer> =>
  Object.fromEntries(
    Object.entries(flags).map(([name, flag]): [string, Flag<Outer>] => [
      name,
      flag.value === undefined
        ? { ...flag, set: (outer: Outer, on: boolean) => flag.set(part(outer), on) }
        : { ...flag, set: (outer: Outer, text: string) => flag.set(part(outer), text) },
    ]),
  );

const TRUTH = new Map([
  ['true', true],
  ['false', false],
]);

/** Sets the flags on the target, and gives the remaining arguments. */
export function parseFlags<Target>(args: string[], flags: Flags<Target>, target: Target): string[] {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value === undefined ? ('boolean' as const) : ('string' as const), ...(short && { short }) },
    ]),
  );
  // Not strict, so that a value may start with a dash: `--filter '-x > 1'`.
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const known = new Map(Object.entries(flags));
  const rest: string[] = [];
  let taken = -1;

  for (const token of tokens) {
    if (token.kind === 'positional' && token.index !== taken) rest.push(token.value);
    if (token.kind !== 'option') continue;
    const negated = !known.has(token.name) && token.name.startsWith('no-');
    const flag = known.get(negated ? token.name.slice('no-'.length) : token.name);
    if (!flag || (negated && flag.value)) throw new UsageError(`There is no option ${token.rawName}.`);
    try {
      if (flag.value !== undefined) {
        if (token.value === undefined) throw new UsageError(`needs a value (${flag.value})`);
        flag.set(target, token.value);
        continue;
      }
      const next = args[token.index + 1]?.toLowerCase() ?? '';
      if (token.value === undefined && TRUTH.has(next)) taken = token.index + 1;
      const on = TRUTH.get(token.value?.toLowerCase() ?? (TRUTH.has(next) ? next : 'true'));
      if (on === undefined) throw new UsageError('is true or false');
      flag.set(target, on !== negated);
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${token.rawName} ${error.message}.`) : error;
    }
  }
  return rest;
}
