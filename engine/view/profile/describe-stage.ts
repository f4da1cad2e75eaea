import type { Profile } from '../../model/profile.ts';
import { unstoredIn } from '../../run/copies.ts';
import type { Runner } from '../../run/runner.ts';
import { valuesOf, type Stage } from '../../run/stage.ts';
import { rereadable } from '../view-rows.ts';
import { describeFrame, describeSaved } from './describe.ts';
import { PART_ROWS } from './parts.ts';

/** Profiles every column of a stage. `report` hears the share that is done. */
export async function describeStage(
  stage: Stage,
  runner: Runner,
  report: (fraction: number) => void,
): Promise<Profile[]> {
  const frame = await rereadable(stage, runner);
  // Columns too large for the cache are saved for the while, since each is read several times.
  const unstored = await unstoredIn(stage.rows, valuesOf(stage.columns), runner.space.store);
  if (unstored.length > 0) return describeFrame(frame, report);
  if ((stage.rows.count ?? 0) <= PART_ROWS) return describeSaved(frame, report);
  // Each column gets a frame of its own: of files that are scanned side by side, Polars reads all to give one.
  const profiles: Profile[] = [];
  for (const [at, column] of stage.columns.entries()) {
    report(at / stage.columns.length);
    profiles.push(...(await describeSaved(await rereadable({ ...stage, columns: [column] }, runner), () => {})));
  }
  return profiles;
}
