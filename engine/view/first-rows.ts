// A view's first rows, which are shown while the rest is worked out.
import type { RowOperation } from '../polars/analysis/row-operation.ts';
import type { Frame } from '../polars/frame.ts';
import { holdingParts, scannedPaths } from '../polars/plan-tree.ts';
import { waysTo } from '../run/cells.ts';
import { copyValues, unstoredIn } from '../run/copies.ts';
import type { Runner } from '../run/runner.ts';
import { canSortNumbers } from '../run/sort-numbers.ts';
import { sizeOfAll } from '../run/spill/size.ts';
import { valuesOf, type Stage } from '../run/stage.ts';
import { ingredientsOf } from '../run/stage-frame.ts';
import { storeResult } from '../run/store-result.ts';

export const FIRST_ROWS = 1000;
/** With no more rows than this, the whole result is ready about as soon as its first rows would be. */
const FEW_ROWS = 100_000;
/** The same limit for a filter over stored columns, and for a sort by numbers. */
const QUICKLY_FILTERED_ROWS = 2_000_000;
const QUICKLY_SORTED_ROWS = 4_000_000;

interface Remainder {
  /** The last stage that has been worked out. */
  stage?: Stage;
  /** The operations between that stage and the frame, the last first. */
  operations: RowOperation[];
  /** The part of the plan that the analysis does not understand. */
  opaque?: Frame;
}

export async function remainderOf({ evaluator }: Runner, frame: Frame): Promise<Remainder> {
  const operations: RowOperation[] = [];
  for (let part = frame; ;) {
    const stage = evaluator.known(part);
    const operation = stage ? undefined : await evaluator.operationOf(part);
    if (!operation) return { stage, operations, opaque: stage ? undefined : part };
    if (operation.across) operations.push(operation.across);
    part = operation.input;
  }
}

/** Whether a join must first work through another table about as large as this one, as for a COUNTIF. */
async function awaitsOther(operations: RowOperation[], own: Frame): Promise<boolean> {
  const bytesOf = (frame: Frame) => sizeOfAll([...new Set(scannedPaths(frame))]);
  for (const { other } of operations)
    if (other && holdingParts(other) > 0 && 2 * (await bytesOf(other)) > (await bytesOf(own))) return true;
  return false;
}

/** Whether the first rows take much less work than all the rows. `done` is the plan of the `latest` stage. */
async function comeSooner(runner: Runner, done: Frame, latest: Stage): Promise<boolean> {
  const rows = latest.rows.count ?? Infinity;
  if (rows <= FIRST_ROWS) return false;
  const { store } = runner.space;
  const { stage, operations, opaque } = await remainderOf(runner, runner.frame);
  const whole = await runner.stageOf({ stores: false });
  const { formulas } = await ingredientsOf(whole.rows, valuesOf(whole.columns), store);
  const calls = whole.volatile || formulas.some(({ formula }) => formula.calls);
  if (!calls && rows <= FEW_ROWS) return false;
  const [only] = operations.length === 1 ? operations : [];
  if (only?.rows === 'reordered') {
    const keys = whole.rows.kind === 'streamed' ? whole.rows.reads : [];
    const isQuick = only.sortKeys && rows <= QUICKLY_SORTED_ROWS && canSortNumbers(rows, keys);
    return !opaque && !only.volatile && !isQuick;
  }
  if (!operations.every(({ streams }) => streams)) return false;
  if (!calls && (await awaitsOther(operations, done))) return false;
  if (opaque) return holdingParts(opaque) <= holdingParts(done);
  if (stage?.order && operations.length > 0) return false;
  const reads = whole.rows.kind === 'streamed' ? whole.rows.reads : [];
  const isParsed = (await unstoredIn(latest.rows, [...reads, ...formulas], store)).length > 0;
  const isSlow = calls || isParsed || formulas.some(({ formula }) => !formula.simple);
  return isSlow || operations.some(({ other }) => other) || (operations.length > 0 && rows > QUICKLY_FILTERED_ROWS);
}

/** A stage of the first rows, ready to be paged, where it is worth showing before the rest. */
export async function firstRows(runner: Runner, done: Frame, latest: Stage): Promise<Stage | undefined> {
  if (!(await comeSooner(runner, done, latest))) return undefined;
  const { space } = runner;
  const head = await runner.head(FIRST_ROWS);
  if (head.rows.count === undefined) return storeResult(head, space);
  const { query: slow } = await waysTo(head.rows, valuesOf(head.columns), runner.places);
  if (slow.length > 0) await copyValues(head, slow, space);
  return head;
}
