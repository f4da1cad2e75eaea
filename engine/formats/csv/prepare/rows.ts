import type { Cell } from '../../../model/column.ts';
import { ProblemError } from '../../../model/problem.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { Tokenizer } from '../read/tokenizer.ts';
import { convertRows } from '../../types/convert.ts';
import type { Reading } from '../../types/reading.ts';
import { fileIdentity } from '../../../store/cache.ts';
import type { RowIndex } from '../../row-index.ts';

export async function assertUnchanged(index: RowIndex): Promise<void> {
  if ((await fileIdentity(index)) !== index.identity)
    throw new ProblemError({ kind: 'changed-file', file: index.name });
}

/** Rows from anywhere in a CSV, in the order asked for. Neighbours come from one read. `columns` are their places. */
export async function readRowsAt(
  index: RowIndex,
  wanted: readonly number[],
  columns: readonly number[] = [...index.readings.keys()],
): Promise<Cell[][]> {
  const readings = columns.map((column): Reading => index.readings[column] ?? { type: 'String', nulls: [] });
  const wantedCells = 1 + columns.reduce((last, column) => Math.max(last, column), 0);
  const { rows, offsets, filled } = index.marks;
  const [ascending, found] = [wanted.toSorted((a, b) => a - b), new Map<number, Cell[]>()];
  await withBytes(index.path, index.name, async (bytes) => {
    for (let [at, mark] = [0, 0]; at < ascending.length;) {
      while ((rows[mark + 1] ?? Infinity) <= (ascending[at] as number)) mark++;
      const [first = 0, end = Infinity, start = 0, stop = start] = [
        rows[mark],
        rows[mark + 1],
        offsets[mark],
        offsets[mark + 1],
      ];
      const here: number[] = [];
      while ((ascending[at] ?? Infinity) < end) here.push(ascending[at++] as number);
      const block = (await bytes.read(start, stop - start)).toString();
      await assertUnchanged(index);
      const tokenizer = new Tokenizer(index.dialect, index.name);
      tokenizer.wantedCells = wantedCells;
      const records = filled
        ? tokenizer.push(block, true).filter(({ cells }) => cells.length > 0)
        : tokenizer.push(block, true, (here.at(-1) ?? 0) + 1 - first);
      const cells = convertRows(
        here.map((row) => columns.map((column) => records[row - first]?.cells[column] ?? null)),
        readings,
      );
      here.forEach((row, place) => found.set(row, cells[place] ?? []));
    }
  });
  return wanted.map((row) => found.get(row) ?? []);
}

/** Up to `count` rows from `first` on. */
export function readRows(
  index: RowIndex,
  first: number,
  count: number,
  columns?: readonly number[],
): Promise<Cell[][]> {
  const length = Math.min(count, (index.marks.rows.at(-1) ?? 0) - first);
  return readRowsAt(
    index,
    Array.from({ length }, (_, at) => first + at),
    columns,
  );
}
