// An option is data, which one form draws for reading and for exporting alike.
import { encodingInWords, ENCODINGS as KNOWN_ENCODINGS } from '../../engine/model/encodings.ts';

export type Choices = [value: string | null, label: string][];

export type Input =
  | { input: 'flag'; usually?: boolean }
  | { input: 'count'; least?: number; hint?: string }
  | { input: 'text'; hint?: string }
  /** With `other`, any text may be typed too. */
  | { input: 'choice'; choices: Choices; other?: boolean }
  | { input: 'column' }
  | { input: 'names'; hint: string }
  /** A list of a column and a `part`, which is one of the `choices` if there are any. */
  | {
      input: 'pairs';
      part: 'type' | 'as' | 'value' | 'order';
      choices?: Choices;
      anyColumn?: boolean;
      newNames?: boolean;
    };

export type OptionSpec<Options> = Input & { key: keyof Options & string; label: string };

export interface Group<Options> {
  title: string;
  fields: OptionSpec<Options>[];
  /** It starts closed, unless one of its options is set. */
  folded?: boolean;
}

export const SEPARATORS: Choices = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Pipe'],
  [':', 'Colon'],
  [' ', 'Space'],
];

export const QUOTES: Choices = [
  ['"', 'Double quote'],
  ["'", 'Single quote'],
];

export const ENCODINGS: Choices = KNOWN_ENCODINGS.map(([name]) => [name, encodingInWords(name)]);

/** The options with one changed. `undefined` leaves it to be detected. */
export function withOption<Options extends object>(options: Options, key: string, value: unknown): Options {
  const others = Object.entries(options).filter(([other]) => other !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]) as Options;
}
