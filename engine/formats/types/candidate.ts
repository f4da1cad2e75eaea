import type { Reading } from './reading.ts';
import { FALSE_WORDS, TRUE_WORDS } from '../../model/notation/booleans.ts';

export interface Misfit {
  value: string;
  line: number;
}

/**
 * Describes the routine cells: those that cannot change a column's type, so that a scanner may skip them. In a
 * `layout`, `#` is any digit; `yy` a century, `mm` a month, `dd` a day, `hh` an hour and `ss` a minute or second; and
 * the rest is literal. A `format` is as in `strptime`, with `#` for any digit, and suits cells of varying length. A
 * `group` parts thousands.
 */
export type Routine =
  | { cells: 'none' | 'all' | 'booleans' }
  | { cells: 'integers'; group?: string }
  | { cells: 'decimals'; mark: string; group?: string }
  | { cells: 'layout'; layout: string }
  | { cells: 'format'; format: string };

export type Spelling = Omit<Reading, 'nulls'>;

/** One possible way to read a column. It is dropped at the first value that does not fit. */
export interface Candidate {
  /** Whether a value fits. A value that does not fit leaves the candidate unchanged. */
  take(text: string, line: number): boolean;
  /** How to read the values taken, or a value that fitted alone but rules the candidate out among the others. */
  verdict(): Spelling | Misfit;
  routine(): Routine;
  /** It has taken a value that the other decimal mark, or the other order of day and month, would read differently. */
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
