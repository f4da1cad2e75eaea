// A recipe's source as a Python reader, and the methods that follow it. What would give another table is refused.
import { basename, resolve } from 'node:path';
import type { DType, Field } from '../model/dtype.ts';
import { inlineName } from '../model/inline.ts';
import { ProblemError } from '../model/problem.ts';
import { called, indented, listOf, typeCode } from '../model/python-text.ts';
import { quoteText } from '../model/quote-text.ts';
import type { Source } from '../model/recipe.ts';
import { col } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { schemaOf } from '../polars/run.ts';
import { cachePasted } from './inline/pasted.ts';
import { rangeCode } from './inline/python.ts';
import { listSource } from './listing/files.ts';
import { partitionsOf, type HivePartition } from './many/hive.ts';
import type { Part } from './many/member.ts';
import { bySheet } from './many/sheets.ts';
import { without } from './options.ts';
import { prepareSource } from './prepare.ts';
import { columnCode, given, noPython, picked, type PythonPlace, type PythonReader } from './python-reader.ts';
import { remoteReading } from './python-remote.ts';
import { formatNamed } from './registry.ts';
import { readerOptions } from './shaping.ts';
import type { ListedFile, Table } from './table.ts';

export interface Difference {
  words: string;
  /** How many rows agree. Left out where the chain fails. */
  agreeing?: number;
}

/** Runs a chain, and says how its table first differs. Unless `whole`, it compares the first rows and the count. */
export type Trial = (links: string[], expected: Frame, whole: boolean) => Promise<Difference | undefined>;

/** Files that follow one another and are read alike. */
interface Run {
  files: ListedFile[];
  reader: PythonReader;
}

const unwatched = { signal: new AbortController().signal, report: () => {} };

/** A literal for each line, which Python joins into one. */
const pastedCode = (text: string): string =>
  `io.StringIO(\n${indented(
    text
      .split(/(?<=\n)/)
      .map((line) => quoteText(line))
      .join('\n'),
  )}\n)`;

/** `addressOf` is the text by which the script names a file. */
function stacked(runs: Run[], addressOf: (file: ListedFile) => string, storage_options?: string): string[] {
  const placeOf = (path: string, files: ListedFile[]): PythonPlace => ({
    path,
    glob: files.some((file) => /[*?[]/.test(addressOf(file))) ? 'False' : undefined,
    storage_options,
  });
  const alone = ({ files, reader }: Run) => reader(placeOf(quoteText(files.map(addressOf).join()), files));
  const each = ({ files, reader }: Run) =>
    `[\n${indented([...reader(placeOf('path', files)), `for path in ${listOf(files.map(addressOf))}`].join('\n'))}\n]`;
  const [first] = runs;
  if (runs.length === 1 && first?.files.length === 1) return alone(first);
  const parts = runs.map((run) => (run.files.length === 1 ? alone(run).join('\n') : `*${each(run)}`));
  const frames =
    runs.length === 1 && first ? each(first) : `[\n${parts.map((part) => `${indented(part)},\n`).join('')}]`;
  return [called('pl.concat', [frames], { how: '"diagonal_relaxed"' })];
}

const onThisMachine = ({ path }: ListedFile): string => resolve(path);
const limitOf = ({ detected: { n_rows } }: Table): string[] => (n_rows === undefined ? [] : [`.head(${n_rows})`]);

const differenceOf = (runs: Run[], then: string[], table: Table, fields: Field[], trial: Trial) =>
  trial(
    [...stacked(runs, onThisMachine), ...then, ...limitOf(table)],
    select(
      table.frame,
      fields.map(({ name }) => col(name)),
    ),
    // In any other case our own table is a Polars scan too, and every row of each file has been found regular.
    table.spools.length > 0 ||
      !!table.unlikePython ||
      (runs[0]?.files.length !== 1 && !formatNamed(table.format).storesTypes),
  );

/** The refusal describes the closest attempt. Polars' own error says little, so a known cause replaces it. */
function refusal(name: string, { unlikePython: causes = [] }: Table, differences: Difference[]): ProblemError {
  const [closest] = differences.toSorted((a, b) => (b.agreeing ?? -1) - (a.agreeing ?? -1));
  const tells = closest && (closest.agreeing !== undefined || causes.length === 0);
  return noPython(name, [...causes, ...(tells ? [closest.words] : [])]);
}

/** The first of a format's readers that gives the table from all the files. */
async function sharedReader(files: ListedFile[], source: Source, table: Table, fields: Field[], trial: Trial) {
  const [{ path: first, name, url }] = files as [ListedFile];
  const { readers, isFitted, urls } = await formatNamed(table.format).withPolars.python({
    first,
    source,
    table,
    fields,
  });
  if (url !== undefined && urls && (urls === 'none' || !urls.test(url)))
    throw noPython(name, ['Polars reads this format only from a file on the same machine']);
  const differences: Difference[] = [];
  for (const reader of readers) {
    if (isFitted && files.length > 1) break;
    const difference = isFitted ? undefined : await differenceOf([{ files, reader }], [], table, fields, trial);
    if (!difference) return reader;
    differences.push(difference);
  }
  throw refusal(name, table, differences);
}

function fromText(dtype: DType): string {
  if (dtype === 'String') return '';
  if (dtype === 'Boolean') return '.eq("true")';
  // Polars has deprecated the cast from text to a date.
  return dtype === 'Date' ? '.str.to_date("%Y-%m-%d")' : `.cast(${typeCode(dtype)})`;
}

const partitionCode = ({ name, dtype, value }: HivePartition): string =>
  `pl.lit(${given(value)}, pl.String)${fromText(dtype)}.alias(${quoteText(name)})`;

/** A reader for each file, for files that differ in their format, their layout or their partitions. */
async function ownReaders(files: Part[], source: Source, trial: Trial, sheetColumn?: string): Promise<Run[]> {
  const partitions = partitionsOf(files, source.options);
  const runs: (Run & { code: string })[] = [];
  for (const file of files) {
    const lone = {
      files: [file.path],
      sheet: file.sheet ?? source.sheet,
      options: without(readerOptions(source.options), 'n_rows'),
    };
    const table = await prepareSource(lone, unwatched).catch((error: unknown) =>
      error instanceof ProblemError && error.problem.kind === 'empty-file' ? undefined : Promise.reject(error),
    );
    if (!table?.columns.length) continue;
    const own = await sharedReader([file], lone, table, await schemaOf(table.frame), trial);
    const keys =
      partitions.get(file.path)?.filter(({ name }) => !table.columns.some((each) => each.name === name)) ?? [];
    const added = keys.map(partitionCode);
    if (sheetColumn !== undefined)
      added.push(`pl.lit(${quoteText(file.sheet ?? file.name)}).alias(${quoteText(sheetColumn)})`);
    const reader: PythonReader = (place) => [
      ...own(place),
      ...(added.length > 0 ? [called('.with_columns', added)] : []),
    ];
    const [code, last] = [reader({ path: '' }).join(), runs.at(-1)];
    if (last?.code === code) last.files.push(file);
    else runs.push({ files: [file], reader, code });
  }
  return runs;
}

async function readersOf(files: ListedFile[], source: Source, table: Table, fields: Field[], trial: Trial) {
  const { all_sheets } = source.options;
  const mayDiffer = files.length > 1 || source.options.hive_partitioning;
  try {
    if (!all_sheets) return { runs: [{ files, reader: await sharedReader(files, source, table, fields, trial) }] };
  } catch (error) {
    if (!(error instanceof ProblemError) || !mayDiffer) throw error;
  }
  const runs = all_sheets
    ? await ownReaders((await bySheet(files, source)).parts, source, trial, table.sheetColumn)
    : await ownReaders(files, source, trial);
  const chosen = source.options.columns?.length ? picked(source.options, fields) : undefined;
  const choice = fields.map(({ name, dtype }, at) => `${chosen?.[at] ?? columnCode(name)}.cast(${typeCode(dtype)})`);
  const difference = await differenceOf(runs, [called('.select', choice)], table, fields, trial);
  if (difference) throw refusal(basename(source.files[0] ?? ''), table, [difference]);
  return { runs, choice };
}

interface SourceReading {
  runs: Run[];
  /** The text by which a script names a file. */
  addressOf(file: ListedFile): string;
  /** Python for the `storage_options`. */
  storage?: string;
  /** Where the files differ, Python for each of the table's columns among those of all the files. */
  choice?: string[];
  /** What the script's user must add for it to run. */
  notes: string[];
}

/** The readers of a source's files, or of its pasted text. */
export async function sourceReading(source: Source, table: Table, trial: Trial): Promise<SourceReading> {
  const inline = source.inline?.kind === 'range' ? undefined : source.inline;
  const files = inline
    ? [{ path: (await cachePasted(inline.text)).path, name: inlineName(inline) }]
    : (table.copies ?? (await listSource(source)).files);
  const remote = table.copies && remoteReading(source);
  const { row_index_name: index, include_file_paths: paths } = table.detected;
  const fields = (await schemaOf(table.frame)).filter(({ name }) => name !== index && name !== paths);
  const { runs, choice } = await readersOf(files, source, table, fields, trial);
  const printed = runs.map(({ files, reader }) => ({
    files,
    reader: (place: PythonPlace) => [
      ...reader(inline ? { path: pastedCode(inline.text) } : place),
      ...(paths === undefined
        ? []
        : [`.with_columns(pl.lit(${inline ? quoteText(inlineName(inline)) : place.path}).alias(${quoteText(paths)}))`]),
    ],
  }));
  return {
    runs: printed,
    addressOf: (file) => file.url ?? onThisMachine(file),
    storage: remote?.storage,
    choice: choice && [...choice, ...(paths === undefined ? [] : [columnCode(paths)])],
    notes: remote?.notes ?? [],
  };
}

/** The links of a chain that gives the source's table, and what its user must add for it to run. */
export async function sourceChain(
  source: Source,
  table: Table,
  trial: Trial,
): Promise<{ links: string[]; notes: string[] }> {
  if (source.inline?.kind === 'range') return { links: [rangeCode(source.inline)], notes: [] };
  const { runs, addressOf, storage, choice, notes } = await sourceReading(source, table, trial);
  const { row_index_name: index, row_index_offset: offset } = table.detected;
  const links = [
    ...stacked(runs, addressOf, storage),
    ...(choice ? [called('.select', choice)] : []),
    ...limitOf(table),
    ...(index === undefined ? [] : [called('.with_row_index', [quoteText(index)], { offset: given(offset, 0) })]),
  ];
  return { links, notes };
}
