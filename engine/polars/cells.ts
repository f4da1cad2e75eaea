import type { Cell } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import { alias, col } from './expr.ts';
import { select, type Frame } from './frame.ts';
import { collect, countRows, schemaOf } from './run.ts';
import { textOf } from './text.ts';

/** These columns of a frame as canonical text, under their own names. */
export const asText = (frame: Frame, fields: readonly Field[]): Frame =>
  select(
    frame,
    fields.map(({ name, dtype }) => alias(textOf(col(name), dtype), name)),
  );

/** Runs a small frame, and gives its rows as canonical text. `schema` saves looking it up. */
export async function collectCells(frame: Frame, schema?: Field[]): Promise<Cell[][]> {
  const fields = schema ?? (await schemaOf(frame));
  if (fields.length === 0) return Array.from({ length: await countRows(frame) }, () => []);
  return (await collect(asText(frame, fields))).rows() as Cell[][];
}
