import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  canCopy,
  copyRows,
  type CopiedColumn,
  type Copy,
  type CopySizes,
} from '../../../../engine/export/copy/copy-rows.ts';
import { dialectOf } from '../../../../engine/export/dialect.ts';
import { resolveFormat } from '../../../../engine/export/format.ts';
import { extentOf } from '../../../../engine/formats/csv/prepare/extent.ts';
import { indexFile } from '../../../../engine/formats/csv/prepare/indexing.ts';
import { withTable } from '../../../../engine/formats/csv/read/table.ts';
import { unpack } from '../../../../engine/formats/csv/read/unpack.ts';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import type { ExportOptions } from '../../../../engine/model/export-options.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { col, lit } from '../../../../engine/polars/expr.ts';
import { inlineFrame } from '../../../../engine/polars/inline.ts';
import { cases } from '../../../effort.ts';
import { scratch } from '../../../scratch.ts';
import { bytesOf } from '../../formats/csv/reading.ts';
import { exported } from '../exporting.ts';
import { idle } from '../../../idle.ts';

const NAMES = ['a', 'b', 'c'];
const OPTIONS = { separator: ',', quote_char: '"', has_header: true, skip_rows: 0 };

/** A source with a mark every `mark` bytes. */
async function sourceOf(
  text: string,
  { options = OPTIONS as ReadOptions, asked = {} as ExportOptions, mark = 64 } = {},
) {
  const folder = scratch({ in: text });
  const table = await prepareSource({ files: [folder.path('in')], options }, idle);
  const dialect = await dialectOf(resolveFormat(asked, null), { written: table.written, asked, path: null });
  if (!canCopy(table, asked, dialect)) return undefined;
  const bytes = bytesOf(text);
  const marks = await withTable(await unpack(bytes), options, undefined, async (read) =>
    indexFile(table.index, read, (await extentOf(bytes, read))!, () => {}, { window: 2 ** 16, mark }),
  );
  const index = { ...table.index, marks: marks! };

  async function copy(columns: CopiedColumn[], ids?: number[], frame?: Copy['frame'], sizes?: CopySizes) {
    const ascending = !!ids?.every((id, at) => at === 0 || id > ids[at - 1]!);
    const file = ids && { path: folder.write('ids', Buffer.from(Uint32Array.from(ids).buffer)), ascending };
    const chunks: Buffer[] = [];
    let last: Buffer = Buffer.alloc(0);
    // Each chunk is read as late as it may be.
    for await (const chunk of copyRows({ table: { ...table, index }, ids: file, columns, frame }, dialect, sizes)) {
      chunks.push(Buffer.from(last));
      last = chunk;
    }
    return Buffer.concat([...chunks, last]).toString();
  }
  return { ...folder, copy };
}

const WHOLE = NAMES.map((source) => ({ source }));
const CELLS = ['x', '', '""', '"needless"', '"a,b"', '"6"" nail"', '"two\nlines"', '"cr\r\n"', 'é'.repeat(70), '007'];
/** A new value, and how RFC 4180 spells it. */
const VALUES: [string | null, string][] = [
  ['new', 'new'],
  [null, ''],
  ['', '""'],
  ['1,\n"2"', '"1,\n""2"""'],
  ['y'.repeat(300), 'y'.repeat(300)],
];

const cell = fc.constantFrom(...CELLS);
const row = fc.record({
  first: fc.constantFrom('k', '"q,"'),
  rest: fc.oneof(
    { arbitrary: fc.tuple(cell, cell), weight: 30 },
    fc.array(cell, { minLength: 1, maxLength: 1 }),
    fc.tuple(cell, cell, fc.constant('')),
  ),
  value: fc.constantFrom(...VALUES),
  edited: fc.constantFrom('1', '0', null),
  rank: fc.option(fc.nat(), { freq: 3 }),
  blanks: fc.oneof({ arbitrary: fc.constant(0), weight: 30 }, fc.nat(2)),
});
const column = fc.record({ kind: fc.constantFrom('source', 'source', 'new', 'edited'), at: fc.nat(2) });
const layouts = fc.oneof(
  fc.array(column, { minLength: 1, maxLength: 6 }),
  fc.array(column, { maxLength: 2 }).map((more) => [...[0, 1, 2].map((at) => ({ kind: 'source', at })), ...more]),
);
const small = fc.integer({ min: 16, max: 600 });
const sizes = fc.record({
  windowBytes: small,
  chunkBytes: small.map((bytes) => bytes * 4),
  bucketBytes: fc.integer({ min: 20, max: 100 }),
  mostBuckets: fc.integer({ min: 2, max: 40 }),
  poolBytes: fc.constantFrom(128, 1024, 2 ** 16),
  rangeRows: fc.integer({ min: 1, max: 50 }),
});

test('copied rows are those that joining their cells gives', async () => {
  const files = fc.record({
    rows: fc.array(row, { minLength: 1, maxLength: 60, size: 'max' }),
    layout: layouts,
    order: fc.constantFrom('all', 'ascending', 'shuffled', 'shuffled'),
    start: fc.constantFrom('', '\ufeff', 'Title\n\n'),
    end: fc.constantFrom('\n', '\r\n'),
    lastEnds: fc.nat(2),
    terminator: fc.constantFrom(undefined, '\n', '<end of line>'),
    mark: fc.integer({ min: 1, max: 300 }),
    sizes,
  });
  const agrees = fc.asyncProperty(files, async ({ rows, layout, order, start, end, lastEnds, terminator, ...rest }) => {
    const lines = ['a,b,c', ...rows.map(({ first, rest, blanks }) => end.repeat(blanks) + [first, ...rest].join())];
    const source = await sourceOf(start.replaceAll('\n', end) + lines.join(end) + end.repeat(lastEnds), {
      options: { ...OPTIONS, skip_rows: start.length > 1 ? 2 : 0 },
      asked: { line_terminator: terminator },
      mark: rest.mark,
    });
    fc.pre(source !== undefined);

    const kept = [...rows.keys()].filter((id) => order === 'all' || rows[id]!.rank !== null);
    const ids = order === 'shuffled' ? kept.toSorted((a, b) => rows[a]!.rank! - rows[b]!.rank!) : kept;
    const frame = inlineFrame([
      { name: 'value', dtype: 'String', cells: kept.map((id) => rows[id]!.value[0]) },
      { name: 'edited', dtype: 'Boolean', cells: kept.map((id) => rows[id]!.edited) },
    ]);
    const columns = layout.map(({ kind, at }): CopiedColumn => {
      const [from, cells] = [{ source: NAMES[at]! }, { cells: col('value') }];
      return kind === 'source' ? from : kind === 'new' ? cells : { ...from, ...cells, edited: col('edited') };
    });

    const expected = ids.map((id) => {
      const { first, rest, value, edited } = rows[id]!;
      const isNew = (kind: string) => kind === 'new' || (kind === 'edited' && edited === '1');
      const cells = layout.map(({ kind, at }) => (isNew(kind) ? value[1] : [first, ...rest][at]));
      return cells.join() + (terminator ?? end);
    });
    expect(await source.copy(columns, order === 'all' ? undefined : ids, frame, rest.sizes)).toBe(expected.join(''));
  });
  await fc.assert(agrees, { seed: 12, numRuns: cases(100) });
});

test('many rows come out reversed with a constant beside them, and leave no temporary file', async () => {
  const cache = scratch();
  vi.stubEnv('SKIMSHEET_CACHE', cache.path('.'));
  onTestFinished(() => void vi.unstubAllEnvs());
  const ids = Array.from({ length: 300_000 }, (_, id) => id);
  const source = await sourceOf(`a,b,c\n${ids.map((id) => `${id},"x",\n`).join('')}`, { mark: 2 ** 12 });
  const frame = inlineFrame([{ name: 'id', dtype: 'String', cells: ids.map(() => null) }]);
  const sizes = { windowBytes: 2 ** 16, chunkBytes: 2 ** 16, bucketBytes: 2 ** 16, mostBuckets: 4 };
  const copied = await source!.copy([{ cells: lit('new') }, ...WHOLE], ids.reverse(), frame, {
    ...sizes,
    poolBytes: 2 ** 20,
    rangeRows: 200_000,
  });
  expect(copied === ids.map((id) => `new,${id},"x",\n`).join('')).toBe(true);
  expect(readdirSync(cache.path('scratch'))).toEqual([]);
});

test('wrong ids, a wrong number of new cells and a changed file are errors', async () => {
  const source = (await sourceOf('a,b,c\n1,2,3\n4,5,6\n'))!;
  for (const ids of [[2], [1, 1], [2, 0]]) await expect(source.copy(WHOLE, ids)).rejects.toThrow('row ids');
  for (const cells of [['x'], ['x', 'y', 'z']]) {
    const frame = inlineFrame([{ name: 'new', dtype: 'String', cells }]);
    await expect(source.copy([{ cells: col('new') }], undefined, frame)).rejects.toThrow('one line for each');
  }
  source.write('in', 'a,b,c\n1,2,3\n4,5,7\n');
  await expect(source.copy(WHOLE)).rejects.toThrow('has changed');
});

test('an export keeps needless quotes, unless it is asked for another spelling', async () => {
  const text = '"name",qty\n"Ann",1\nBo,"2"\n';
  expect(await exported(text)).toBe(text);
  expect(await exported(text, { quote_style: 'necessary' })).toBe('name,qty\nAnn,1\nBo,2\n');
  expect(await exported(text, { separator: ';' })).toBe('name;qty\nAnn;1\nBo;2\n');
});
