import type { Work } from '../engine/model/channel.ts';
import type { Problem } from '../engine/model/problem.ts';
import type { Recipe, Source } from '../engine/model/recipe.ts';
import { prepareSource } from '../engine/formats/prepare.ts';
import type { Preparing, Table } from '../engine/formats/table.ts';
import type { FileState } from '../engine/store/file-watch.ts';

/** A line of progress, a warning, or the files in use. These go out at once, since they may explain a failure. */
export type ReadReport = string | Problem | FileState[];

const PHASES = { downloading: 'Downloading', reading: 'Reading', checking: 'Checking types' };

const reading = ({ phase, fraction }: Preparing): string =>
  fraction > 0 ? `${PHASES[phase]} ${Math.floor(fraction * 100)}%` : PHASES[phase];

/** With `read`, only those columns' types are proven, and they are stored on the way. `lead` is from `prepareQuery`. */
export async function prepare(
  source: Source,
  { signal, report }: Work<ReadReport>,
  read?: string[],
  lead?: Recipe,
): Promise<Table> {
  const work = { signal, report: (progress: Preparing) => report(reading(progress)) };
  const needed = lead && (await (await import('../engine/run/needed-table.ts')).prepareNeeded(lead, work));
  const table = needed ?? (await prepareSource(source, work, read, read));
  table.notices.forEach(report);
  report(table.files ?? []);
  return table;
}
