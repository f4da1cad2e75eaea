// Several files, a folder or a glob as one table.
import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Work } from '../../model/channel.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Source } from '../../model/recipe.ts';
import type { FileState } from '../../store/file-watch.ts';
import { skippedFiles, type Listing } from '../listing/files.ts';
import type { Preparing, Table } from '../table.ts';
import { formatOf } from '../registry.ts';
import { refuseInapplicable, refuseSheet } from '../options.ts';
import { readerOptions } from '../shaping.ts';
import { paced } from '../pace.ts';
import { align } from './align.ts';
import { differInNotation, keepSpellings, settleDoubts } from './alike.ts';
import { partitionsOf } from './hive.ts';
import { MemberPreparer, type Follow, type Member, type Part } from './member.ts';
import { bySheet } from './sheets.ts';
import { unite } from './table.ts';
import type { Format } from '../format.ts';

/** Opening a file costs about as much as reading this much of it. */
const OPENING_BYTES = 2 ** 18;
/** The first files are never read as followers, so that they show whether the files agree in their notation. */
const FIRST_FILES = 10;
const FOLLOWERS_AT_ONCE = 256;

/** Looks at files until the options suit the formats that have been met. */
async function refuseUnsuited(files: Part[], { sheet, options }: Source, signal: AbortSignal): Promise<void> {
  const formats = new Set<Format>();
  for (const file of files) {
    signal.throwIfAborted();
    formats.add(await formatOf(file.path, file.name, options));
    try {
      refuseInapplicable(options, [...formats]);
      return refuseSheet(sheet, [...formats]);
    } catch (error) {
      if (file === files.at(-1)) throw error;
    }
  }
}

const unlessEmpty = (error: unknown): undefined => {
  if (error instanceof ProblemError && error.problem.kind === 'empty-file') return undefined;
  throw error;
};

/**
 * Every column's type is checked, since an unchecked column stays text and would widen the same column of the other
 * files.
 */
export async function prepareMany(
  source: Source,
  listing: Listing,
  states: FileState[],
  work: Work<Preparing>,
): Promise<Table> {
  const { sheet, options } = source;
  const { signal } = work;
  const listed = listing.files.map((file) => ({ ...file, path: resolve(file.path) }));
  const { parts: files, notices } = options.all_sheets ? await bySheet(listed, source) : { parts: listed, notices: [] };
  await refuseUnsuited(files, source, signal);
  const partitions = partitionsOf(listed, options);
  const keys = [...partitions.values()][0]?.map(({ name }) => name) ?? [];
  const pathColumn = options.include_file_paths;
  const namesSheets = options.all_sheets;
  const reader = new MemberPreparer({ sheet, options: readerOptions(options) });

  const report = paced(work);
  const sizes = new Map(states.map(({ path, size }) => [resolve(path), size]));
  const weightOf = ({ path }: Part) => (sizes.get(path) ?? 0) + OPENING_BYTES;
  const total = files.reduce((sum, file) => sum + weightOf(file), 0);
  let early: Table | undefined;

  async function readFiles(mayFollow: boolean): Promise<{ read: Member[]; empty: string[] }> {
    const [read, empty]: [Member[], string[]] = [[], []];
    let [done, rows] = [0, 0];
    let follow: Follow | undefined;
    for (const [nth, file] of files.entries()) {
      const reportPart = ({ phase, fraction }: Preparing) =>
        report(() => ({ phase, fraction: (done + fraction * weightOf(file)) / total, table: early }));
      if (nth % FOLLOWERS_AT_ONCE === 0) await nextTurn();
      let member = follow?.(file);
      if (!member) {
        const format = await formatOf(file.path, file.name, options);
        member = await reader.prepare(file, format, { signal, report: reportPart }).catch(unlessEmpty);
        if (member?.fields.length)
          follow = mayFollow && nth + 1 >= FIRST_FILES ? await reader.followersOf(member) : undefined;
      }
      reportPart({ phase: 'reading', fraction: 1 });
      done += weightOf(file);
      if (member?.fields.length) read.push(member);
      else empty.push(file.name);
      if (!early && member?.rows && files.length > 1) {
        const alignment = { fields: member.fields, blankAsText: new Set<string>(), notices: [] };
        early = await unite({ members: [member], alignment, partitions, pathColumn, namesSheets }, signal);
        work.report({ phase: 'reading', fraction: done / total, table: early });
      }
      if (read.length > 0 && (rows += member?.rows ?? 0) >= (options.n_rows ?? Infinity)) break;
    }
    return { read, empty };
  }

  const quick = await readFiles(!namesSheets);
  // A follower reads a date such as 01/02/2024 in its leader's order, which is safe only if no file shows the other
  // order.
  const isInDoubt = quick.read.some(({ leader }) => leader) && differInNotation(quick.read);
  const { read, empty } = isInDoubt ? await readFiles(false) : quick;
  if (read.length === 0) throw new ProblemError({ kind: 'empty-file', file: empty[0] ?? '' });

  const settled = await settleDoubts(read, reader, signal);
  const alignment = await align(settled, keys);
  const asText = new Set(alignment.fields.flatMap(({ name, dtype }) => (dtype === 'String' ? name : [])));
  const members = await keepSpellings(settled, asText, reader, signal);
  const table = await unite({ members, alignment, partitions, pathColumn, namesSheets }, signal);
  return { ...table, notices: [...listing.notices, ...notices, ...skippedFiles(empty, true), ...table.notices] };
}
