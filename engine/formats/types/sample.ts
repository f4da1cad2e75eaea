// Judges a column's first cells together, for what no single cell shows.
import { languagesIn } from '../../model/notation/notation.ts';
import type { Problem } from '../../model/problem.ts';
import type { Misfit } from './candidate.ts';
import { isGuarded } from './guarded.ts';
import { ColumnGuess, isMarker, isOrder, type ColumnOptions } from './guess.ts';
import { areCountsOfDays, choicesIn, partsThousands, versionIn, yearFirstIn } from './lookalikes.ts';
import type { TextNotation } from './notations.ts';
import { unpadded } from './reading.ts';
import { isAmbiguous, sideFix, sidesShown, type Side } from './settle.ts';

type Sample = readonly { cells: (string | null)[]; line: number }[];

// These run for each of up to 16,000 columns, where `flatMap` takes several times as long.
export function cellsIn(sample: Sample, at: number): Misfit[] {
  const found: Misfit[] = [];
  for (const { cells, line } of sample) {
    const value = cells[at];
    if (typeof value === 'string') found.push({ value, line });
  }
  return found;
}

const valuesOf = (cells: Misfit[], { nulls }: ColumnOptions): string[] =>
  cells
    .filter(({ value }) => !nulls.includes(value))
    .map(({ value }) => unpadded(value))
    .filter((text) => !isMarker(text));

/** A column that was asked for as text shows no mark and no order, but its months may yet be converted. */
export const monthsIn = (sample: Sample, at: number): TextNotation => ({
  shown: { ...languagesIn(cellsIn(sample, at).map(({ value }) => value)) },
  likely: {},
});

/** A notice if a column of numbers may be dates. */
export function adviceOnDays(column: string, sample: Sample, at: number, asked: ColumnOptions): Problem | undefined {
  const texts = valuesOf(cellsIn(sample, at), asked);
  return areCountsOfDays(column, texts) ? { kind: 'unformatted-dates', column, value: texts[0] ?? '' } : undefined;
}

export interface YearDoubt {
  /** The year is taken to come first. */
  takes: boolean;
}

/** Undefined if the year cannot come first, or the order has been settled. */
function yearOrderOf(options: ColumnOptions, cells: Misfit[]): YearDoubt | undefined {
  const { as, type, dates, remembered } = options;
  const hasShape = cells.some(({ value }) => value[2] === '/' || value[2] === '.');
  if (!hasShape || as.some(isOrder) || type === 'String' || !(dates || type)) return undefined;
  const verdict = yearFirstIn(valuesOf(cells, options));
  return verdict && { takes: remembered.order ? remembered.order === 'year_first' : verdict === 'likely' };
}

/** The guess for a column once it has seen the sample. */
export function guessFrom(
  sample: Sample,
  at: number,
  asked: ColumnOptions,
): { guess: ColumnGuess; yearDoubt?: YearDoubt } {
  const cells = cellsIn(sample, at);
  const yearDoubt = yearOrderOf(asked, cells);
  const guess = new ColumnGuess(yearDoubt?.takes ? { ...asked, as: [...asked.as, 'year_first'] } : asked);
  for (const { value, line } of cells) guess.see(value, line);
  // A text column has stopped looking at its cells.
  guess.guarded ||= cells.some(({ value }) => isGuarded(value));
  guess.partsThousands = isAmbiguous(guess) && partsThousands(valuesOf(cells, asked));
  return { guess, yearDoubt };
}

/** Adds a fix that reads the year from the other end, to a notice about ambiguous dates. */
export function withYearDoubt(notice: Problem, doubt: YearDoubt | undefined, taken: Side | undefined): Problem {
  if (!doubt || (notice.kind !== 'short-years' && notice.kind !== 'two-readings')) return notice;
  const others: Side[] = doubt.takes ? ['day_first', 'month_first'] : ['year_first'];
  const fixes = [...(notice.fixes ?? []), ...others.map((side) => sideFix(notice.column, side))];
  return { ...notice, fixes, ...(notice.kind === 'short-years' && { taken }) };
}

interface Guessed {
  name: string;
  asked: ColumnOptions;
  guess: ColumnGuess;
}

/** Makes text of the columns of versions and of ticked choices, and gives a notice in the place of each. */
export function ruleOutLookalikes(columns: readonly Guessed[], sample: Sample): (Problem | undefined)[] {
  const shown = columns.map(({ guess }) => sidesShown([guess]));
  const isFree = ({ asked: { type, as, mark, remembered } }: Guessed) =>
    !type && as.length === 0 && !mark && (remembered.type ?? 'String') === 'String';
  const ruleOut = (side: Side, like: 'versions' | 'choices', find: (texts: string[]) => string | undefined) =>
    columns.map((column, at): Problem | undefined => {
      const cells = shown[at]?.has(side) && isFree(column) ? cellsIn(sample, at) : [];
      const value = cells.length > 0 ? find(valuesOf(cells, column.asked)) : undefined;
      const cell = cells.find((each) => unpadded(each.value) === value);
      if (!cell) return undefined;
      column.guess.ruleOut(cell);
      const fixes = [{ ...sideFix(column.name, side), label: 'Read as numbers' }];
      return { kind: 'not-decimals', column: column.name, value: cell.value, like, fixes };
    });

  const versions = ruleOut('decimal_point', 'versions', versionIn);
  const hasPoints = shown.some((sides, at) => sides.has('decimal_point') && !versions[at]);
  const hasCommas = columns.some(({ asked }, at) => {
    const isComma = shown[at]?.has('decimal_comma');
    return isComma && choicesIn(valuesOf(cellsIn(sample, at), asked), true) === undefined;
  });
  // A file with semicolons, or with decimal commas elsewhere, has its commas for decimals.
  const mayList = hasPoints || (!hasCommas && columns[0]?.asked.separator !== ';');
  const choices = ruleOut('decimal_comma', 'choices', (texts) => (mayList ? choicesIn(texts, hasPoints) : undefined));
  return columns.map((_, at) => versions[at] ?? choices[at]);
}
