import type { Work } from '../engine/model/channel.ts';
import type { Problem } from '../engine/model/problem.ts';
import type { Source } from '../engine/model/recipe.ts';
import { prepareSource } from '../engine/formats/prepare.ts';
import type { Preparing, Table } from '../engine/formats/table.ts';
import type { FileState } from '../engine/store/file-watch.ts';

/** A line of progress, a warning, or the files in use. These go out at once, since they may explain a failure. */
export type ReadReport = string | Problem | FileState[];

const PHASES = { downloading: 'Downloading', reading: 'Reading', checking: 'Checking types' };

const reading = ({ phase, fraction }: Preparing): string =>
  fraction > 0 ? `${PHASES[phase]} ${Math.floor(fraction * 100)}%` : PHASES[phase];

/** With `read`, only those columns' types are proven, and they are stored on the way. */
export async function prepare(source: Source, { signal, report }: Work<ReadReport>, read?: string[]): Promise<Table> {
  const table = await prepareSource(source, { signal, report: (progress) => report(reading(progress)) }, read, read);
  table.notices.forEach(report);
  report(table.files ?? []);
  return table;
}
