// An export that replaces its source keeps what stood around the table, or refuses where it cannot.
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { SEP_LINE } from '../formats/csv/read/sniff.ts';
import type { MarginLine, Margins } from '../formats/margins.ts';
import { inspectSource } from '../formats/open.ts';
import { formatNamed, formatOf } from '../formats/registry.ts';
import { readerOptions } from '../formats/shaping.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import { csvFormat } from '../polars/sink-formats.ts';
import { sinkFile } from '../polars/sink.ts';
import type { Runner } from '../run/runner.ts';
import { sourceKey } from '../run/source-stage.ts';
import { withParents, positionIn, type Stage } from '../run/stage.ts';
import { orderedFrame } from '../run/stage-frame.ts';
import { fileName, isUrl, urlOf } from '../store/remote/address.ts';
import { streamWritten, type Chunks } from '../store/stream-written.ts';
import { withBytes } from '../store/with-bytes.ts';
import { firstAtLeast } from './copy/windows.ts';
import { csvLine, type Dialect } from './dialect.ts';
import { openScanner } from './line-scanner.ts';

/** Text to insert after `row` rows have been written. With -1 it goes above the header. */
export interface Insertion {
  row: number;
  text: string;
}

const LEFT_OUT: Problem['kind'][] = [
  'skipped-titles',
  'skipped-labels',
  'skipped-totals',
  'skipped-notes',
  'next-table',
  'other-tables',
];

/**
 * For each of these ascending rows of the source, its place in the export, or that of the next source row that is still
 * there.
 */
async function placesOf(rows: number[], stage: Stage, { query: { table }, space }: Runner): Promise<number[]> {
  const [places, nearest] = [rows.map(() => Infinity), rows.map(() => Infinity)];
  const base = withParents(stage.rows).at(-1);
  const isOneFile = (table.copies ?? table.files)?.length === 1;
  if (rows.length === 0 || stage.volatile || !isOneFile || base?.key !== (await sourceKey(table))) return places;

  const frame = await orderedFrame(stage, [positionIn(base)], space.store);
  const input = Readable.from(streamWritten((inlet) => sinkFile(frame, inlet, csvFormat({ include_header: false }))));
  let place = 0;
  for await (const line of createInterface({ input })) {
    const row = Number(line);
    const at = firstAtLeast(rows, row + 1, 0) - 1;
    if (row < (nearest[at] ?? 0)) [nearest[at], places[at]] = [row, place];
    place++;
  }
  for (let at = rows.length - 2; at >= 0; at--) if (places[at] === Infinity) places[at] = places[at + 1] as number;
  return places;
}

/** A line of cells, such as units under the header, is rearranged to match the exported columns. */
function underColumns({ text, cells }: MarginLine, margins: Margins, { columns }: Stage, dialect: Dialect): string {
  const from = columns.map(({ name, source }) => margins.names.indexOf(source?.name ?? name));
  const isSame = from.join() === [...margins.names.keys()].join() && dialect.separator === margins.separator;
  if (!cells || isSame) return text;
  return csvLine(
    from.map((at) => cells[at] ?? ''),
    dialect,
  );
}

async function insertionsOf(margins: Margins, stage: Stage, dialect: Dialect, runner: Runner): Promise<Insertion[]> {
  const ended = (text: string) => text.replace(/(\r*\n|\r)$/, '') + dialect.line_terminator;
  const stated = (text: string) => (SEP_LINE.test(text) ? text.replace(/=./, () => `=${dialect.separator}`) : text);
  const rows = margins.among.map(({ row }) => row).filter((row) => row > 0);
  const places = await placesOf(rows, stage, runner);
  const underHeader = margins.among.length - rows.length;
  return [
    ...margins.above.map((text) => ({ row: -1, text: stated(text) })),
    ...margins.among.map((line, at) => ({
      row: places[at - underHeader] ?? 0,
      text: underColumns(line, margins, stage, dialect),
    })),
    ...margins.below.map((text) => ({ row: Infinity, text })),
  ]
    .map(({ row, text }) => ({ row, text: ended(text) }))
    .sort((one, other) => (one.row === other.row ? 0 : one.row - other.row));
}

const wouldLose = (file: string, lost: string): ProblemError =>
  new ProblemError({ kind: 'unwritable-target', file, reason: `${lost} would be lost, so choose another name` });

/** A workbook is written anew, with one table and nothing else. */
async function refuseWorkbook(path: string, file: string, { query: { table, recipe } }: Runner): Promise<void> {
  const sheets = await inspectSource({ files: [path], options: {} }, async ({ book }) => book?.sheets.length ?? 1);
  const { skip_rows, skip_rows_after_header, skip_totals, range, table_number = 1 } = recipe.source.options;
  const isPart = skip_rows || skip_rows_after_header || skip_totals || range || table_number > 1;
  if (sheets === 1 && !isPart && !table.notices.some(({ kind }) => LEFT_OUT.includes(kind))) return;
  throw wouldLose(file, sheets > 1 ? 'its other sheets' : 'the rows above or below its table');
}

/** The lines to keep of `target`, which is one of the runner's own files. */
export async function keptLines(target: string, runner: Runner, stage: Stage, dialect?: Dialect): Promise<Insertion[]> {
  const { table, recipe } = runner.query;
  const file = fileName(target);
  const path = isUrl(target) ? table.copies?.find(({ url = '' }) => urlOf(url) === urlOf(target))?.path : target;
  const { options } = recipe.source;
  // In a folder of mixed formats, the table's format is only that of the first file.
  const format = path === undefined ? formatNamed(table.format) : await formatOf(path, file, options);
  if (format.isDatabase || format.isArchive) throw wouldLose(file, 'all else that it holds');
  if (path !== undefined && format.hasSheets) await refuseWorkbook(path, file, runner);
  if (table.notices.some(({ kind }) => kind === 'replaced-bytes'))
    throw wouldLose(file, 'the bytes that could not be read');
  if (path === undefined || !dialect) return [];
  const mayHaveFooter = options.skip_totals || table.notices.some(({ kind }) => LEFT_OUT.includes(kind));
  const margins = await withBytes(path, file, async (bytes) =>
    format.margins?.(bytes, readerOptions(options), mayHaveFooter),
  );
  return margins ? insertionsOf(margins, stage, dialect, runner) : [];
}

/**
 * A header of two rows was read as joined names. While its columns stay in their places, its lower row is written as it
 * was.
 */
export function headerInPlace(header: string[], { query: { table } }: Runner): string[] {
  const lower = table.written?.lowerHeader;
  if (
    !lower ||
    table.columns.length !== lower.length ||
    table.detected.new_columns ||
    table.columns.some(({ name }, at) => header[at] !== name)
  )
    return header;
  return header.map((name, at) => lower[at] ?? name);
}

/**
 * The lines with the insertions among them. It yields one chunk for each that it reads, so chunks stay valid as long as
 * the input's do.
 */
export async function* withInsertions(lines: Chunks, insertions: Insertion[], dialect: Dialect): Chunks {
  const scanner = await openScanner(dialect);
  const lineEnd = Buffer.from(dialect.line_terminator).at(-1) as number;
  let next = 0;
  for await (const chunk of lines) {
    const parts: Buffer[] = [];
    let [taken, scanned] = [0, 0];
    for (let due; (due = insertions[next]) && due.row < Infinity && scanned < chunk.length;) {
      if (due.row <= scanner.rows()) {
        parts.push(chunk.subarray(taken, scanned), Buffer.from(due.text));
        [taken, next] = [scanned, next + 1];
      } else scanner.feed(chunk.subarray(scanned, (scanned = chunk.indexOf(lineEnd, scanned) + 1 || chunk.length)));
    }
    yield parts.length > 0 ? Buffer.concat([...parts, chunk.subarray(taken)]) : chunk;
  }
  yield Buffer.concat(insertions.slice(next).map(({ text }) => Buffer.from(text)));
}
