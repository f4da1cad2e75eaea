// Chooses each column's reading from the candidates that are left. A side is one answer to an ambiguity: which decimal
// mark, or which order of day, month and year.
import type { DayOrder } from '../../model/column.ts';
import type { Fix, Problem } from '../../model/problem.ts';
import type { Candidate, Misfit } from './candidate.ts';
import type { ColumnGuess } from './guess.ts';
import { MomentCandidate } from './moment-candidate.ts';
import { AmountCandidate, NumberCandidate } from './number-candidate.ts';
import { isNan, markByCurrency } from '../../model/notation/numbers.ts';
import { unpadded, type Reading } from './reading.ts';
import { kindOf, timeZoneOf, type DType } from '../../model/dtype.ts';

export type Side = 'decimal_point' | 'decimal_comma' | DayOrder;

const LABELS: Record<Side, string> = {
  decimal_point: 'The point is the decimal mark',
  decimal_comma: 'The comma is the decimal mark',
  day_first: 'Day first',
  month_first: 'Month first',
  year_first: 'Year first',
};

export const sideFix = (column: string, as: Side): Fix => ({
  label: LABELS[as],
  options: { read_as: [{ column, as }] },
});

function sideOf(candidate: Candidate | undefined): Side | undefined {
  if (candidate instanceof MomentCandidate) return candidate.order;
  if (!(candidate instanceof NumberCandidate || candidate instanceof AmountCandidate)) return undefined;
  return candidate.mark === '.' ? 'decimal_point' : 'decimal_comma';
}

/** The decimal marks and orders of day and month that some column proves. */
export const sidesShown = (guesses: readonly ColumnGuess[]): Set<Side> =>
  new Set(
    guesses
      .filter((guess) => !isContradicted(guess))
      .flatMap(({ candidates: [only, rival] }) => (only?.takesSides && !rival && sideOf(only)) || []),
  );

/** Whether the column's own cells can be read in two ways. */
export const isAmbiguous = ({ candidates }: ColumnGuess): boolean =>
  candidates.length === 2 && candidates.some(({ takesSides }) => takesSides);

/**
 * Whether only a decimal comma fits all the amounts, although their currency suggests a point and the user did not
 * choose the comma.
 */
const isContradicted = ({ candidates: [only, rival], columnOptions: { as, mark } }: ColumnGuess): boolean =>
  only instanceof AmountCandidate && only.isUnlikely && !rival && !mark && !as.includes('decimal_comma');

/** Whether an ambiguous column takes the decimal point when the file gives no evidence, as `1.234` and `$1,234` do. */
function isPlainlyPoint(point: Candidate): boolean {
  if (point instanceof AmountCandidate) {
    const { marked = '' } = point;
    return (markByCurrency(marked) ?? (marked.includes(',') ? ',' : '.')) === '.';
  }
  const verdict = point.verdict();
  return point instanceof NumberCandidate && !('swaps' in verdict && verdict.swaps?.some(([from]) => from === ','));
}

/** In a column that held whole numbers before, a mark is likely to part thousands. */
const wholeAsBefore = ({ candidates, columnOptions }: ColumnGuess): Candidate | undefined =>
  candidates.find((candidate) => {
    const verdict = candidate.verdict();
    return 'type' in verdict && verdict.type === 'Int64' && columnOptions.remembered.type === 'Int64';
  });

/** What decides an ambiguous column: the sides that the recipe remembers for it, or else those that the file shows. */
export interface Evidence {
  recalled: Side[];
  shown: Set<Side>;
}

function choose(guess: ColumnGuess, column: string, evidence: Evidence, notices: Problem[]): Candidate | undefined {
  const [{ candidates, firm }, { recalled, shown }] = [guess, evidence];
  const [first] = candidates;
  const fixFor = (as: Side) => sideFix(column, as);
  if (isContradicted(guess) && !recalled.includes('decimal_comma')) {
    const fixes = [fixFor('decimal_point'), fixFor('decimal_comma')];
    notices.push({ kind: 'two-readings', column, dates: false, likeOthers: false, fixes });
    return undefined;
  }
  if (!first || !isAmbiguous(guess)) return first;
  const same = candidates.find((candidate) => recalled.includes(sideOf(candidate) as Side));
  if (same) return same;
  const backed = candidates.filter((candidate) => shown.has(sideOf(candidate) as Side));
  const backer = backed.length === 1 ? backed[0] : undefined;
  // Semicolons separate where the comma is the decimal mark, and there a point parts thousands.
  const mayPartThousands = !backer && guess.columnOptions.separator === ';' && first instanceof NumberCandidate;
  const whole = backer ? undefined : wholeAsBefore(guess);
  if (isPlainlyPoint(first) && (backer ?? whole ?? first) === first && !mayPartThousands) return first;
  const isComma = first instanceof AmountCandidate && markByCurrency(first.marked ?? '') === ',';
  const leaning = mayPartThousands && guess.partsThousands ? candidates[1] : undefined;
  const chosen = backer ?? whole ?? leaning ?? (firm ? candidates[isComma ? 1 : 0] : undefined);
  const fixes = candidates
    .filter((candidate) => candidate !== chosen)
    .map((candidate) => sideOf(candidate) as Side)
    .map(fixFor);
  const dates = first instanceof MomentCandidate;
  notices.push({ kind: 'two-readings', column, dates, taken: sideOf(chosen), likeOthers: !!backer, fixes });
  return chosen;
}

export interface FinalReading {
  reading: Reading;
  /** The value that made the column text, if one did. */
  misfit?: Misfit;
  /** The side that the column took, if any of its values depends on it. */
  side?: Side;
  /** It has a whole number that a float would round. */
  hasLong?: boolean;
  notices: Problem[];
}

/** What a reading does to the values that the user may not expect. */
function cautions(column: string, chosen: Candidate, type: DType, isAsked: boolean): Problem[] {
  if (chosen instanceof AmountCandidate) {
    const { ledgerSides: sides } = chosen;
    return sides.has('credit') && sides.has(undefined) && !sides.has('debit')
      ? [{ kind: 'unmarked-debits', column }]
      : [];
  }
  if (!(chosen instanceof MomentCandidate)) return [];
  const { shortYear, offsets } = chosen;
  const found: Problem[] = shortYear ? [{ kind: 'short-years', column, value: shortYear }] : [];
  if (!isAsked && timeZoneOf(type) === 'UTC' && [...offsets].some((offset) => offset !== '+00:00')) {
    const fixes = [{ label: 'Keep as text', options: { schema_overrides: [{ column, type: 'String' }] } }];
    found.push({ kind: 'moved-to-utc', column, offsets: [...offsets].sort().slice(0, 3), fixes });
  }
  return found;
}

export function settleColumn(guess: ColumnGuess, column: string, evidence: Evidence): FinalReading {
  const { columnOptions, markers, padded } = guess;
  const notices: Problem[] = [];
  const chosen = guess.hasValues || guess.firm ? choose(guess, column, evidence, notices) : undefined;
  const verdict = chosen?.verdict();
  if (!verdict || !('type' in verdict)) {
    return {
      reading: { type: columnOptions.type ?? 'String', nulls: columnOptions.nulls },
      misfit: verdict ?? guess.misfit,
      notices,
    };
  }
  if (chosen) notices.push(...cautions(column, chosen, verdict.type, guess.firm));
  // In a float column, a bare NaN is a value.
  const isValue = (marker: string) =>
    kindOf(verdict.type) === 'float' && !verdict.amounts && isNan(marker) && marker === unpadded(marker);
  const nulls = [...columnOptions.nulls, ...[...markers].filter((marker) => !isValue(marker))];
  const side = chosen?.takesSides ? sideOf(chosen) : undefined;
  const hasLong = chosen instanceof NumberCandidate && chosen.long !== undefined;
  return { reading: { ...verdict, nulls, padded }, side, hasLong, notices };
}
