import type { Cell } from '../protocol/column.ts';
import type { Field } from './dtype.ts';
import { cast, col } from './expr.ts';
import { select, type Frame } from './frame.ts';
import { collect, schemaOf } from './run.ts';

/** Runs a small frame, and gives its rows as canonical text. `schema` saves looking it up. */
export async function collectCells(frame: Frame, schema?: Field[]): Promise<Cell[][]> {
  const fields = schema ?? (await schemaOf(frame));
  const texts = await collect(
    select(
      frame,
      fields.map(({ name }) => cast(col(name), 'String')),
    ),
  );
  return texts.rows() as Cell[][];
}
