// The columns that the index pass stores, against those that Polars reads from the same file.
import fc from 'fast-check';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeColumns } from '../../../../engine/formats/csv/prepare/columns/from-index.ts';
import { planFor } from '../../../../engine/formats/csv/prepare/columns/plans.ts';
import { prepareSource } from '../../../../engine/formats/prepare.ts';
import type { StoredColumns, Table } from '../../../../engine/formats/table.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { col } from '../../../../engine/polars/expr.ts';
import { select, type Frame } from '../../../../engine/polars/frame.ts';
import { ipcFormat } from '../../../../engine/polars/sink-formats.ts';
import { sinkFile } from '../../../../engine/polars/sink.ts';
import { scanIpc } from '../../../../engine/polars/scan.ts';
import { cases, releaseTest } from '../../../effort.ts';
import { tableFromIPC } from 'apache-arrow';

import { scratch } from '../../../scratch.ts';
import { idle } from '../../../idle.ts';

const open = (path: string, keep?: string[], options: ReadOptions = {}, prove?: string[]) =>
  prepareSource({ files: [path], options }, idle, prove, keep);
const storedNames = ({ stored }: Pick<Table, 'stored'>) => stored?.flatMap(({ columns }) => columns);

/** A column's type and values after Polars has read it. Numbers, dates and moments are their bits. */
async function contentOf(frame: Frame, name: string) {
  const path = scratch().path('column.arrow');
  await sinkFile(select(frame, [col(name)]), path, ipcFormat({ portable: true }));
  const column = tableFromIPC(readFileSync(path)).getChildAt(0)!;
  const type = String(column.type);
  if (/Utf8|Bool/.test(type)) return { type, values: JSON.stringify([...column]) };
  const values = column.data.flatMap((part) => {
    const { buffer, byteOffset, BYTES_PER_ELEMENT: size } = part.values as Int32Array;
    const bytes = Buffer.from(buffer, byteOffset);
    const bitsAt = (row: number) => (part.getValid(row) ? bytes.toString('hex', row * size, (row + 1) * size) : null);
    return Array.from({ length: part.length }, (_, row) => bitsAt(row));
  });
  return { type, values: values.join() };
}

/** What a second pass stores, by the index. */
async function storedByIndex({ index, columns }: Table): Promise<StoredColumns[]> {
  const plans = columns.flatMap(({ name }, position) => planFor(name, position, index!.readings) ?? []);
  const written = await writeColumns(index!, plans, scratch().folder, idle.signal);
  return written.map(({ name, path }) => ({ path, columns: [name] }));
}

async function expectSameAsFrame(table: Pick<Table, 'frame' | 'stored'>): Promise<void> {
  for (const { path, columns } of table.stored ?? []) {
    for (const name of columns)
      expect(await contentOf(scanIpc([path]), name)).toEqual(await contentOf(table.frame, name));
  }
}

const two = (value: number) => String(value).padStart(2, '0');
const digits = (most: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`), { size: 'max' });
const whole = (most: number) =>
  fc.tuple(fc.constantFrom('', '-'), digits(most)).map(([sign, text]) => sign + BigInt(text));
const decimal = (mark: string) =>
  fc.oneof(
    fc.tuple(whole(7), digits(8)).map((parts) => parts.join(mark)),
    fc.tuple(whole(1), digits(14)).map((parts) => parts.join(mark)),
    fc.double({ min: 1e-9, max: 1e9, noNaN: true }).map((value) => String(value).replace('.', mark)),
    whole(15),
  );
const moment = (least: string, most: string) =>
  fc.date({ min: new Date(least), max: new Date(most), noInvalidDate: true });
const recent = moment('1700-01-01', '2250-01-01');
const iso = (date: Date) => date.toISOString();
const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** For each kind of column, a first cell that settles its spelling, and any other. */
const KINDS: Record<string, [string, fc.Arbitrary<string>]> = {
  integer: ['1', whole(18)],
  point: ['1.25', decimal('.')],
  comma: ['1,25', decimal(',')],
  boolean: ['true', fc.constantFrom('true', 'FALSE', 'True', 'false')],
  date: ['2024-01-31', moment('0001-01-01', '9999-12-31').map((date) => iso(date).slice(0, 10))],
  dayFirst: [
    '31.1.2024',
    recent.map((date) => `${date.getUTCDate()}.${two(date.getUTCMonth() + 1)}.${date.getUTCFullYear()}`),
  ],
  minutes: ['2024-01-31 10:00', recent.map((date) => iso(date).slice(0, 16).replace('T', ' '))],
  utc: ['2024-01-31T10:00:00.000Z', recent.map(iso)],
  nanoseconds: [
    '2024-01-31T10:00:00.000000001',
    fc.tuple(recent, digits(9)).map(([date, part]) => iso(date).slice(0, 20) + part),
  ],
  oneOffset: ['2024-01-31T10:00:00+01:00', recent.map((date) => `${iso(date).slice(0, 19)}+01:00`)],
  offset: [
    '2024-01-31T10:00:00-03:30',
    fc.tuple(recent, fc.constantFrom('+05:30', '-0845', '+02')).map(([date, zone]) => iso(date).slice(0, 19) + zone),
  ],
  text: [
    'text',
    fc.string({ unit: fc.constantFrom('a', 'é', ' ', '"', ';', '\n', '\r', '😀'), maxLength: 40, size: 'max' }),
  ],
};
const NAMES = Object.keys(KINDS);
const DIALECT = { separator: ';', quote_char: '"', has_header: true, skip_rows: 0 };

const cellOf = (values: fc.Arbitrary<string>) =>
  fc.oneof(
    { arbitrary: values.map((text) => (/[";\r\n]/.test(text) ? quoted(text) : text)), weight: 8 },
    values.map(quoted),
    fc.constantFrom('', '""', 'NA', '0000-00-00'),
  );
const row = fc
  .tuple(fc.tuple(...Object.values(KINDS).map(([, values]) => cellOf(values))), fc.nat(30))
  .map(([cells, shape]) => (shape === 0 ? cells.slice(0, 4) : shape === 1 ? [...cells, ''] : cells).join(';'));
const FIRST = `${Object.values(KINDS)
  .map(([first]) => first)
  .join(';')}`;

test('stored columns hold what the frame does, bit for bit', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 40, maxLength: 120 }),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      fc.boolean(),
      async (rows, end, ended, inFirstPass) => {
        const lines = [NAMES.join(';'), ...Array<string>(inFirstPass ? 14_000 : 300).fill(FIRST), ...rows];
        const table = await open(scratch().write('in.csv', lines.join(end) + (ended ? end : '')), NAMES, DIALECT);
        const stored = inFirstPass ? table.stored : await storedByIndex(table);
        expect(storedNames({ stored })).toEqual(NAMES);
        expect(table.columns.filter(({ kind }) => kind === 'text')).toHaveLength(1);
        await expectSameAsFrame({ ...table, stored });
      },
    ),
    { seed: 12, numRuns: cases(20), endOnFailure: true },
  ));

const ROWS = 150_000;
const long = (last = '') =>
  `id,amount,note,flag\n${Array.from({ length: ROWS }, (_, at) => `${at},${at % 11 ? at % 97 : ''},${'note '.repeat(at % 23)},${at % 3 === 0}\n`).join('')}${last}`;

releaseTest('columns of many batches are stored by either pass, and found again', async () => {
  const path = scratch().write('in.csv', long());
  const first = await open(path, ['amount', 'note']);
  expect(storedNames(first)).toEqual(['amount', 'note']);
  await expectSameAsFrame(first);
  expect(await open(path, ['note'])).toEqual(first);

  const stored = await storedByIndex(first);
  expect(storedNames({ stored })).toEqual(['id', 'amount', 'note', 'flag']);
  await expectSameAsFrame({ ...first, stored });

  for (const folder of first.spools) rmSync(folder, { recursive: true });
  expect((await open(path, ['note'])).stored).toEqual([]);
  appendFileSync(path, '1,2,,true\n');
  await expect(storedByIndex(first)).rejects.toThrow('has changed');
});

test('a column that widens late waits for the second pass, and one with an odd spelling is left out', async () => {
  const table = await open(scratch().write('in.csv', long('x,0.5,, true\n')), ['id', 'amount', 'note', 'flag']);
  expect(table.columns.map(({ dtype }) => dtype)).toEqual(['String', 'Float64', 'String', 'Boolean']);
  expect(storedNames(table)).toEqual(['note']);
  const stored = await storedByIndex(table);
  expect(storedNames({ stored })).toEqual(['id', 'amount', 'note']);
  await expectSameAsFrame({ ...table, stored });
});

test('a column that was stored as unproven text is not taken for the typed one', async () => {
  const path = scratch().write('in.csv', long());
  expect(storedNames(await open(path, ['id'], {}, []))).toEqual(['id']);
  const typed = await open(path, ['id']);
  expect([typed.columns[0]?.dtype, storedNames(typed)]).toEqual(['Int64', ['id']]);
  await expectSameAsFrame(typed);
});

test('a null that looks like a number is not stored as one', async () => {
  const table = await open(scratch().write('in.csv', long()), ['amount'], { null_values: [{ value: '7' }] });
  expect(storedNames(table)).toEqual([]);
});

test('columns are left out where the cache has no room for them, or cannot be written', async () => {
  const folder = scratch({ 'in.csv': long() });
  vi.stubEnv('SKIMSHEET_CACHE_MB', '4');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(storedNames(await open(folder.path('in.csv'), ['note', 'amount']))).toEqual(['amount']);
  vi.stubEnv('SKIMSHEET_CACHE', folder.path('in.csv'));
  const table = await open(folder.path('in.csv'), ['amount']);
  expect([table.rows, storedNames(table)]).toEqual([ROWS, []]);
});
