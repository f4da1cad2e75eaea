// Header charts and profiles of a stage's columns, each of which is read several times.
import type { Profile, Summary } from '../../model/profile.ts';
import type { Frame } from '../../polars/frame.ts';
import { COLUMNS_AT_ONCE, unstoredIn } from '../../run/copies.ts';
import type { Runner } from '../../run/runner.ts';
import { columnsOf } from '../../run/source-stage.ts';
import { valuesOf, type Stage } from '../../run/stage.ts';
import { rereadable } from '../view-rows.ts';
import { describeFrame, describeSaved } from './describe.ts';
import { PART_ROWS } from './parts.ts';
import { summarise } from './summaries.ts';

const isStored = async ({ rows, columns }: Stage, { space }: Runner): Promise<boolean> =>
  (await unstoredIn(rows, valuesOf(columns), space.store)).length === 0;

/**
 * Calls `use` for each long stored column alone, and for short ones in batches. If files are scanned side by side,
 * Polars reads them all to give one column.
 */
async function inGroups<T>(
  stage: Stage,
  whole: Frame,
  runner: Runner,
  use: (group: Stage, frame: Frame, done: number) => Promise<T[]>,
): Promise<T[]> {
  const [{ length }, size] = [stage.columns, (stage.rows.count ?? 0) > PART_ROWS ? 1 : COLUMNS_AT_ONCE];
  if (length <= size || !(await isStored(stage, runner))) return use(stage, whole, 0);
  const made: T[] = [];
  for (let first = 0; first < length; first += size) {
    runner.space.job.signal.throwIfAborted();
    const group = { ...stage, columns: stage.columns.slice(first, first + size) };
    made.push(...(await use(group, await rereadable(group, runner), first / length)));
  }
  return made;
}

/** `report` hears the share that is done. */
export async function describeStage(
  stage: Stage,
  runner: Runner,
  report: (fraction: number) => void = () => {},
): Promise<Profile[]> {
  const whole = await rereadable(stage, runner);
  // Columns that do not fit in the cache are saved to scratch files.
  if (!(await isStored(stage, runner))) return describeFrame(whole, report);
  return inGroups(stage, whole, runner, ({ columns }, frame, done) =>
    describeSaved(frame, (fraction) => report(done + (fraction * columns.length) / stage.columns.length)),
  );
}

export const summariseStage = async (stage: Stage, runner: Runner, rows: number): Promise<Summary[]> =>
  inGroups(stage, await rereadable(stage, runner), runner, (group, frame) =>
    summarise({ frame, rows, columns: columnsOf(group, runner.query.table) }),
  );
