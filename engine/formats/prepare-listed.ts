import type { Work } from '../model/channel.ts';
import { ProblemError } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Source } from '../model/recipe.ts';
import { FileWatch, statesOf, type FileState } from '../store/file-watch.ts';
import { leasesOf } from '../store/leases.ts';
import type { Listing } from './listing/files.ts';
import { formatOf } from './registry.ts';
import { refuseForLoneFile, refuseSheet } from './options.ts';
import { readerOptions } from './shaping.ts';
import { isReshaped, shapeTable } from './shape-table.ts';
import type { Preparing, Table } from './table.ts';

/** Translates `prove`, which names the table's final columns, to the reader's own names. Undefined means every column. */
function provenByReader({ columns = [], new_columns }: ReadOptions, prove?: string[]): string[] | undefined {
  if (columns.length === 0) return prove;
  if (prove && (!new_columns || prove.length === 0)) return prove;
  return columns.every((column) => typeof column === 'string' && !/^\d+$/.test(column))
    ? columns.map(String)
    : undefined;
}

async function readListed(
  source: Source,
  listing: Listing & { lone?: boolean },
  states: FileState[],
  work: Work<Preparing>,
  prove?: string[],
  keep?: string[],
): Promise<Table> {
  const { sheet, options } = source;
  const file = listing.lone && !options.all_sheets ? listing.files[0] : undefined;
  const shown = file?.url ?? file?.path;
  const shapeEarly = (table: Table): Table | undefined => {
    try {
      return shapeTable(table, options, shown);
    } catch (error) {
      // A column that the options name may yet appear.
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  };
  const shapingWork: Work<Preparing> = {
    signal: work.signal,
    report: (progress) => work.report({ ...progress, table: progress.table && shapeEarly(progress.table) }),
  };
  if (!file) {
    const { prepareMany } = await import('./many/prepare.ts');
    return shapeTable(await prepareMany(source, listing, states, shapingWork), options);
  }
  const { path, name } = file;
  const format = await formatOf(path, name, options);
  refuseForLoneFile(options, format);
  refuseSheet(sheet, [format], name);
  const origin = { path, name, sheet, options: readerOptions(options), prove: provenByReader(options, prove) };
  const table = await format.withPolars.prepare(
    { ...origin, keep: isReshaped(options) ? undefined : keep },
    shapingWork,
  );
  return shapeTable({ ...table, notices: [...listing.notices, ...table.notices] }, options, shown);
}

/** A `lone` file was named by itself, and not found in a folder. */
export async function prepareListed(
  source: Source,
  listing: Listing & { lone?: boolean },
  work: Work<Preparing>,
  prove?: string[],
  keep?: string[],
): Promise<Table> {
  const files = statesOf(listing.files);
  const explain = (error: unknown) => new FileWatch(files).explain(error);
  const table = await readListed(source, listing, files, work, prove, keep).catch(explain);
  return { ...table, files: [...files, ...leasesOf(listing.files)] };
}
