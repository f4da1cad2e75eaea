import type { Reading } from './reading.ts';
import { FALSE_WORDS, TRUE_WORDS } from '../../model/notation/booleans.ts';

export interface Misfit {
  value: string;
  line: number;
}

/**
 * The cells that can teach a column nothing new, so that a scanner need not show them. In a `layout`, `#` is any digit;
 * `yy` a century, `mm` a month, `dd` a day, `hh` an hour and `ss` a minute or second; and the rest is literal. A
 * `format` is as in `strptime`, with `#` for any digit, and suits cells of varying length. A `group` parts thousands.
 */
export type Routine =
  | { cells: 'none' | 'all' | 'booleans' }
  | { cells: 'integers'; group?: string }
  | { cells: 'decimals'; mark: string; group?: string }
  | { cells: 'layout'; layout: string }
  | { cells: 'format'; format: string };

export type Spelling = Omit<Reading, 'nulls'>;

/** One way to read a column, which stays in the running while every value fits. */
export interface Candidate {
  /** Whether a value fits. One that does not leaves no trace. */
  take(text: string, line: number): boolean;
  /** How to read the values taken, or a value that fitted alone but rules the candidate out among the others. */
  verdict(): Spelling | Misfit;
  routine(): Routine;
  /** It has taken a value that its rival, with the other decimal mark or order of day and month, reads otherwise. */
  readonly takesSides: boolean;
  /** The first value that needed the wider of its types: a fraction among integers, a time among dates. */
  readonly widener?: Misfit;
}

/** Only `true` and `false` are guessed: `Y`, `no` and `1` are as often codes. */
export function booleanCandidate(asked: boolean): Candidate {
  const words = asked ? [...TRUE_WORDS, ...FALSE_WORDS] : ['true', 'false'];
  return {
    take: (text) => text.length <= 5 && words.includes(text.toLowerCase()),
    verdict: () => ({ type: 'Boolean' }),
    routine: () => ({ cells: 'booleans' }),
    takesSides: false,
  };
}
