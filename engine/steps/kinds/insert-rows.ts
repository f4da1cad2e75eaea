import type { Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import type { InsertedRow } from '../../model/steps/edits.ts';
import { namesOf } from '../parts/columns.ts';
import type { StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { markingCode, matchOf, recordName, type Match } from '../parts/record-match.ts';
import { col, freshName } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

export const placeInWords = ({ above }: InsertedRow): string =>
  above ? `above ${clipped(above.label ?? 'a row')}` : 'at the end';

/**
 * Lines that add blank rows to `marked`, whose column `name` numbers its rows. Each of the `places` is such a number,
 * or undefined for the end.
 */
function addingCode(places: (number | undefined)[], name: string): string[] {
  const counts = new Map<number | undefined, number>();
  for (const place of places) counts.set(place, (counts.get(place) ?? 0) + 1);
  const pairs = [...counts].flatMap(([place, count]) => (place === undefined ? [] : `${place}: ${count}`));
  const among = [
    `blanks = ${col(name)}.replace_strict({${pairs.join(', ')}}, default=0)`,
    `marked = marked.with_columns(${name}=pl.int_ranges(blanks, -1, -1)).explode("${name}", empty_as_null=True)`,
    `df = marked.select(pl.when(${col(name)} == 0).then(pl.exclude("${name}")))`,
  ];
  const below = [
    `below = pl.LazyFrame({"${name}": range(${counts.get(undefined)})})`,
    `df = pl.concat([df, below], how="diagonal").drop("${name}")`,
  ];
  return [...(pairs.length > 0 ? among : []), ...(counts.has(undefined) ? below : [])];
}

/** Each of the `places` is the number from 0 of the row that a blank one goes above, or undefined for the end. */
export function insertingByNumbers(places: (number | undefined)[], columns: Column[]): BasicStep {
  const name = freshName('_row', namesOf(columns));
  return polarsStep([`marked = df.with_row_index("${name}")`, ...addingCode(places, name)].join('\n'));
}

/** A blank row goes above each of the `places`, which are matches that may repeat, or else at the end. */
export function insertingCode(places: (Match | undefined)[], columns: Column[], checked: boolean): string {
  const matches = [...new Set(places)].filter((match) => match !== undefined);
  const numbers = places.map((match) => match && matches.indexOf(match) + 1);
  const marking = matches.length > 0 ? markingCode(matches, columns, checked) : [];
  return [...marking, ...addingCode(numbers, recordName(columns))].join('\n');
}

export const insertRows: StepKind<'insert_rows'> = {
  title({ rows }) {
    const [only, second] = new Set(rows.map(placeInWords));
    return `Insert ${rows.length > 1 ? counted(rows.length, 'row') : 'a row'}${second ? '' : ` ${only}`}`;
  },
  facts: () => ({ rows: 'new', reads: [], writes: [] }),
  // This code only gives the result's types. The runner finds the rows itself.
  python: ({ rows }, { columns }) =>
    polarsStep(
      insertingCode(
        rows.map(({ above }) => above && matchOf(above, columns, rows.length)),
        columns,
        false,
      ),
    ),
};
