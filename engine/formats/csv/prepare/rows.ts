import type { Cell } from '../../../model/column.ts';
import { ProblemError } from '../../../model/problem.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { Tokenizer } from '../read/tokenizer.ts';
import { convertRows } from '../../types/convert.ts';
import { fileIdentity } from '../../../store/cache.ts';
import type { RowIndex } from '../../row-index.ts';

async function assertUnchanged(index: RowIndex): Promise<void> {
  if ((await fileIdentity(index)) !== index.identity)
    throw new ProblemError({ kind: 'changed-file', file: index.name });
}

/** Rows from anywhere in a CSV, in the order asked for. Neighbours come from one read. */
export async function readRowsAt(index: RowIndex, wanted: readonly number[]): Promise<Cell[][]> {
  const { rows, offsets } = index.marks;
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
      const records = new Tokenizer(index.dialect, index.name).push(block, true, (here.at(-1) ?? 0) + 1 - first);
      const cells = convertRows(
        here.map((row) => records[row - first]?.cells ?? []),
        index.readings,
      );
      here.forEach((row, place) => found.set(row, cells[place] ?? []));
    }
  });
  return wanted.map((row) => found.get(row) ?? []);
}

/** Rows of a CSV, straight from the file. */
export async function readRows(index: RowIndex, first: number, count: number): Promise<Cell[][]> {
  const { rows, offsets } = index.marks;
  const end = Math.min(first + count, rows.at(-1) ?? 0);
  if (first >= end) return [];
  const from = rows.findLastIndex((row) => row <= first);
  const to = rows.findIndex((row) => row >= end);
  const [firstRow = 0, start = 0, stop = 0] = [rows[from], offsets[from], offsets[to]];

  const block = await withBytes(index.path, index.name, (bytes) => bytes.read(start, stop - start));
  await assertUnchanged(index);
  const records = new Tokenizer(index.dialect, index.name).push(block.toString(), true, end - firstRow);
  const wanted = records.slice(first - firstRow).map(({ cells }) => cells);
  return convertRows(wanted, index.readings);
}
