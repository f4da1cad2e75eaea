// Several files, a folder or a glob as one table.
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Work } from '../../model/channel.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Source } from '../../model/recipe.ts';
import { skippedFiles, type Listing } from '../listing/files.ts';
import type { Preparing, Table } from '../table.ts';
import { formatOf } from '../registry.ts';
import { refuseMisfits, refuseSheet } from '../options.ts';
import { readerOptions } from '../shaping.ts';
import { paced } from '../pace.ts';
import { align } from './align.ts';
import { keepSpellings, settleDoubts } from './alike.ts';
import { partitionsOf } from './hive.ts';
import { MemberPreparer, type Member, type Part } from './member.ts';
import { bySheet } from './sheets.ts';
import { unite } from './table.ts';
import type { Format } from '../format.ts';

/** Opening a file costs about as much as reading this much of it. */
const OPENING_BYTES = 2 ** 18;
const AT_ONCE = 32;

interface Sized extends Part {
  format: Format;
  weight: number;
}

async function lookAt(files: Part[], { options }: Source, signal: AbortSignal): Promise<Sized[]> {
  const sized: Sized[] = [];
  const look = async (file: Part) => ({
    ...file,
    path: resolve(file.path),
    format: await formatOf(file.path, file.name, options),
    weight: (await stat(file.path)).size + OPENING_BYTES,
  });
  for (let from = 0; from < files.length; from += AT_ONCE) {
    signal.throwIfAborted();
    sized.push(...(await Promise.all(files.slice(from, from + AT_ONCE).map(look))));
  }
  return sized;
}

const unlessEmpty = (error: unknown): undefined => {
  if (error instanceof ProblemError && error.problem.kind === 'empty-file') return undefined;
  throw error;
};

/** Every column is proven, since one that is not is text, and would widen the same column of the other files. */
export async function prepareMany(source: Source, listing: Listing, work: Work<Preparing>): Promise<Table> {
  const { sheet, options } = source;
  const { signal } = work;
  const { parts, notices } = options.all_sheets
    ? await bySheet(listing.files, source)
    : { parts: listing.files, notices: [] };
  const files = await lookAt(parts, source, signal);
  const formats = [...new Set(files.map(({ format }) => format))];
  refuseMisfits(options, formats);
  refuseSheet(sheet, formats);
  const partitions = partitionsOf(
    listing.files.map((file) => ({ ...file, path: resolve(file.path) })),
    options,
  );
  const keys = [...partitions.values()][0]?.map(({ name }) => name) ?? [];
  const pathColumn = options.include_file_paths;
  const namesSheets = options.all_sheets;
  const reader = new MemberPreparer({ sheet, options: readerOptions(options) });

  const report = paced(work);
  const total = files.reduce((sum, { weight }) => sum + weight, 0);
  const read: Member[] = [];
  const empty: string[] = [];
  let early: Table | undefined;
  let [done, rows] = [0, 0];
  const showEarly = async (member: Member) => {
    const alignment = { fields: member.fields, blankAsText: new Set<string>(), notices: [] };
    early = await unite({ members: [member], alignment, partitions, pathColumn, namesSheets }, signal);
    work.report({ phase: 'reading', fraction: done / total, table: early });
  };
  for (const file of files) {
    const reportPart = ({ phase, fraction }: Preparing) =>
      report(() => ({ phase, fraction: (done + fraction * file.weight) / total, table: early }));
    const member = await reader.prepare(file, file.format, { signal, report: reportPart }).catch(unlessEmpty);
    reportPart({ phase: 'reading', fraction: 1 });
    done += file.weight;
    if (member?.fields.length) read.push(member);
    else empty.push(file.name);
    if (!early && member?.table.rows && files.length > 1) await showEarly(member);
    if (read.length > 0 && (rows += member?.table.rows ?? 0) >= (options.n_rows ?? Infinity)) break;
  }
  if (read.length === 0) throw new ProblemError({ kind: 'empty-file', file: empty[0] ?? '' });

  const settled = await settleDoubts(read, reader, signal);
  const alignment = await align(settled, keys);
  const asText = new Set(alignment.fields.flatMap(({ name, dtype }) => (dtype === 'String' ? name : [])));
  const members = await keepSpellings(settled, asText, reader, signal);
  const table = await unite({ members, alignment, partitions, pathColumn, namesSheets }, signal);
  return { ...table, notices: [...listing.notices, ...notices, ...skippedFiles(empty, true), ...table.notices] };
}
