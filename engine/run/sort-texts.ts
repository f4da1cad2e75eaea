// Sorts by a column of text whose values repeat. Each value gets its keys and its rank once, and the rows go by rank.
import { collectCells } from '../polars/cells.ts';
import { alias, col, len } from '../polars/expr.ts';
import { filter, select, sort, withRowIndex, type Frame } from '../polars/frame.ts';
import { aggregate } from '../polars/frames/groups.ts';
import { join } from '../polars/frames/joins.ts';
import { distinct } from '../polars/frames/verbs.ts';
import { sum } from '../polars/functions/aggregates.ts';
import { equal, remainder } from '../polars/functions/algebra.ts';
import { structOf } from '../polars/operators.ts';
import { runId } from '../polars/functions/values.ts';
import { hiddenName } from '../polars/plan-tree.ts';
import { scanIpc } from '../polars/scan.ts';
import { nameOf } from './column-store.ts';
import { canSortNumbers, sortNumbers } from './sort-numbers.ts';
import type { StreamedRows } from './stage.ts';
import { frameOf } from './stage-frame.ts';
import { storeFrame, type Workspace } from './workspace.ts';

const SAMPLE_ROWS = 50_000;
/** They are held in memory, with their keys. */
const MOST_VALUES = 500_000;
const RANK = { name: hiddenName('rank'), dtype: 'UInt32', descending: false, nullsLast: true } as const;

/** Errs on the high side: each value that the sample has once stands for a new value in every row that was passed over. */
async function estimateValues(texts: Frame, name: string, rows: number): Promise<number> {
  const stride = Math.ceil(rows / SAMPLE_ROWS);
  const sample = filter(withRowIndex(texts, RANK.name), equal(remainder(col(RANK.name), BigInt(stride)), 0n));
  const counts = aggregate(sample, { keys: [col(name)], ordered: false }, [alias(len, RANK.name)]);
  const [[seen, once] = []] = await collectCells(select(counts, [len, sum(equal(col(RANK.name), 1n))]));
  return Number(seen) + Number(once) * (stride - 1);
}

/** As `sortNumbers`. Undefined for any other sort, and where too few values repeat. */
export async function sortTexts(
  { input, operation, reads }: StreamedRows,
  space: Workspace,
): Promise<Uint32Array | undefined> {
  const [rows, keys, [values], [name]] = [input.rows.count ?? 0, operation.rowWiseKeys, reads, operation.reads];
  if (!keys || name === undefined || reads.length > 1 || values?.dtype !== 'String') return undefined;
  if (rows <= SAMPLE_ROWS || !canSortNumbers(rows, [RANK])) return undefined;
  const texts = select(await frameOf(input.rows, [values], space.store), [alias(col(nameOf(values)), name)]);
  if ((await estimateValues(texts, name, rows)) > Math.min(MOST_VALUES, rows / 3)) return undefined;

  const named = keys.map((key, at) => ({ ...key, by: col(hiddenName(`key ${at}`)) }));
  const keyed = select(distinct(texts, { ordered: false }), [
    col(name),
    ...keys.map(({ by }, at) => alias(by, hiddenName(`key ${at}`))),
  ]);
  // Values with equal keys share a rank, so that their rows keep their order.
  const rank = alias(runId(structOf(named.map(({ by }) => by))), RANK.name);
  const path = await space.job.scratch();
  await storeFrame(select(sort(keyed, named), [col(name), rank]), path, space);
  const on = [col(name)];
  const ranked = join(texts, scanIpc([path]), {
    how: 'left',
    leftOn: on,
    rightOn: on,
    nullsEqual: true,
    order: 'left',
  });
  return sortNumbers(input, ranked, [RANK], space);
}
