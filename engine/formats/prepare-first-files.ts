// The first rows of a folder, which should not wait for thousands of other files.
import type { Work } from '../model/channel.ts';
import { problemOf } from '../model/problem.ts';
import type { Source } from '../model/recipe.ts';
import { slice } from '../polars/frame.ts';
import { countRows } from '../polars/run.ts';
import { statesOf } from '../store/file-watch.ts';
import { listSource } from './listing/files.ts';
import { prepareListed } from './prepare-listed.ts';
import type { Preparing, Table } from './table.ts';
import { FIRST_FILES } from './many/head.ts';

/** Files that are larger than this together are read only as far as the rows go. */
const MOST_WHOLE_BYTES = 2 ** 23;

/** A table of the first local files, with at least so many rows if the source has them. Later files may have other columns. */
export async function prepareFirstFiles(source: Source, rows: number, work: Work<Preparing>): Promise<Table> {
  const listing = await listSource(source);
  const wanted = Math.min(rows, source.options.n_rows ?? rows);
  for (let count = FIRST_FILES; ; count *= 4) {
    const files = listing.files.slice(0, count);
    const isLarge = statesOf(files).reduce((sum, { size }) => sum + size, 0) > MOST_WHOLE_BYTES;
    const options = isLarge ? { ...source.options, n_rows: wanted } : source.options;
    const preparing = prepareListed({ ...source, options }, { ...listing, files }, work);
    if (files.length === listing.files.length) return preparing;
    try {
      const table = await preparing;
      if ((table.rows ?? (await countRows(slice(table.frame, 0, wanted)))) >= wanted) return table;
    } catch (error) {
      // The first files may be empty, or lack what an option names.
      if (problemOf(error).kind === 'cancelled') throw error;
    }
  }
}
