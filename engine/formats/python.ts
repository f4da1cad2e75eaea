// A recipe's source as a Python reader, and the methods that follow it.
import { schemaOf } from '../polars/run.ts';
import { inlineName } from '../model/inline.ts';
import type { Source } from '../model/recipe.ts';
import { listFiles } from './listing/files.ts';
import { inspectSource, sheetIndex } from './open.ts';
import { cachePasted } from './inline/pasted.ts';
import type { Table } from './table.ts';
import { resolve } from 'node:path';
import { quoteText } from '../model/quote-text.ts';
import { called, indented, listOf } from '../model/python-text.ts';
import { rangeCode } from './inline/python.ts';
import { remoteReading } from './python-remote.ts';
import { given } from './python-reader.ts';
import { formatNamed } from './registry.ts';

/** A literal for each line, which Python joins into one. */
const pastedCode = (text: string): string =>
  `io.StringIO(\n${indented(
    text
      .split(/(?<=\n)/)
      .map((line) => quoteText(line))
      .join('\n'),
  )}\n)`;

const sheetName = (source: Source): Promise<string | undefined> =>
  inspectSource(source, async ({ book }) => book?.sheets[sheetIndex(book, source)]?.name);

/** The links of a chain that gives the source's table, and the reasons why Python's table may still differ. */
export async function sourceChain(source: Source, table: Table): Promise<{ links: string[]; unlike: string[] }> {
  const { inline } = source;
  if (inline?.kind === 'range') return { links: [rangeCode(inline)], unlike: [] };
  const files = inline
    ? [(await cachePasted(inline.text)).path]
    : (table.copies?.map(({ path, url }) => url ?? resolve(path)) ?? (await listFiles(source)));
  const first = table.copies?.[0]?.path ?? files[0] ?? '';
  const remote = table.copies && remoteReading(source);
  const { n_rows, row_index_name: index, row_index_offset: offset, include_file_paths: paths } = table.detected;
  const fields = (await schemaOf(table.frame)).filter(({ name }) => name !== index && name !== paths);
  const path = inline ? pastedCode(inline.text) : files.length === 1 ? quoteText(files[0] ?? '') : 'path';
  const glob = files.some((file) => /[*?[]/.test(file)) ? 'False' : undefined;
  const format = formatNamed(table.format);
  const sheet = format.hasSheets ? await sheetName({ ...source, files: [first] }) : undefined;
  const code = await format.withPolars.python({
    first,
    path,
    glob,
    storage_options: remote?.storage,
    source,
    table,
    fields,
    sheet,
  });
  const { links: read, settled, unlike = [] } = code;
  if (paths !== undefined)
    read.push(`.with_columns(pl.lit(${inline ? quoteText(inlineName(inline)) : path}).alias(${quoteText(paths)}))`);
  const each = `[\n${indented([...read, `for path in ${listOf(files)}`].join('\n'))}\n]`;
  const links = [
    ...(files.length === 1 ? read : [called('pl.concat', [each], { how: '"diagonal_relaxed"' })]),
    ...(n_rows === undefined ? [] : [`.head(${n_rows})`]),
    ...(index === undefined ? [] : [called('.with_row_index', [quoteText(index)], { offset: given(offset, 0) })]),
  ];
  return {
    links,
    unlike: [
      ...(table.unlikePython ?? []).filter((reason) => !settled?.test(reason)),
      ...unlike,
      ...(remote?.unlike ?? []),
      ...(remote && code.isLocal ? ['Python Polars may need this file to be downloaded first.'] : []),
    ],
  };
}
