// How a recipe's source was read. It settles what the next file leaves open, and tells when that file differs.
import * as v from 'valibot';
import type { Notation } from './column.ts';
import { firstOf, MARKS, ORDERS } from './notation/notation.ts';

const notation = { mark: v.optional(v.picklist(MARKS)), order: v.optional(v.picklist([...ORDERS, 'year_first'])) };

/** The file's notation, and each column's where it differs. A column that was empty has no `type`. */
export const rememberedSchema = v.strictObject({
  ...notation,
  columns: v.array(v.strictObject({ name: v.string(), type: v.optional(v.string()), ...notation })),
});

export type Remembered = v.InferOutput<typeof rememberedSchema>;
export type RememberedColumn = Remembered['columns'][number];

/** How each of a recipe's tables was read, in the order of `tablesReadBy`. */
export type Learnt = (Remembered | undefined)[];

export function rememberedOf(file: Notation | undefined, columns: readonly RememberedColumn[]): Remembered {
  const short = columns.flatMap(({ name, type, mark, order }) => {
    const own = firstOf({
      mark: mark === file?.mark ? undefined : mark,
      order: order === file?.order ? undefined : order,
    });
    return type === undefined && !own ? [] : { name, ...(type !== undefined && { type }), ...own };
  });
  return { ...firstOf(file), columns: short };
}

/** What is remembered of each column. One that is new has the file's notation. */
export function columnsIn(remembered: Remembered | undefined): (name: string) => RememberedColumn {
  const columns = new Map(remembered?.columns.map((column) => [column.name, column]));
  return (name) => ({ name, ...firstOf(remembered), ...columns.get(name) });
}

/** Drops the remembered types of the columns that `forgets` picks, so that those are detected again. */
export const withoutTypes = (
  remembered: Remembered,
  forgets: (column: RememberedColumn) => boolean = () => true,
): Remembered => ({
  ...remembered,
  columns: remembered.columns.flatMap((column) => {
    const { type: _type, ...untyped } = column;
    return !forgets(column) ? column : firstOf(column) ? untyped : [];
  }),
});

/** What was remembered first stays, so that one odd file does not change a recipe. The later read fills its gaps. */
export function addedTo(first: Remembered, later: Remembered): Remembered {
  const [inFirst, inLater] = [columnsIn(first), columnsIn(later)];
  const names = new Set([...first.columns, ...later.columns].map(({ name }) => name));
  return rememberedOf(
    firstOf(first, later),
    [...names].map((name) => ({ ...inLater(name), ...inFirst(name) })),
  );
}
