import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { openSpiller } from '../../../../engine/run/spill/spiller.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import type { DType } from '../../../../engine/model/dtype.ts';
import { alias, binary, call, cast, col, lit } from '../../../../engine/polars/expr.ts';
import { concat, filter, select, slice, sort, type Frame } from '../../../../engine/polars/frame.ts';
import { countRows } from '../../../../engine/polars/run.ts';
import { scanNdjson } from '../../../../engine/polars/scan.ts';
import { scratchesFolder } from '../../../../engine/store/cache-folder.ts';
import { scratch } from '../../../scratch.ts';

const BUDGET_BYTES = 20_000;
beforeEach(() => void vi.stubEnv('SKIMSHEET_SORT_MB', String(BUDGET_BYTES / 2 ** 20)));

const COLUMNS: Record<string, [DType, (string | null)[]]> = {
  float: ['Float64', ['NaN', '-NaN', 'inf', '-inf', '0.0', '-0.0', '1.5', '-2', '1e300', null]],
  whole: ['Int64', ['-9223372036854775808', '9007199254740993', '9007199254740992', '0', '-1', null]],
  text: ['String', ['', 'a', 'A', 'a\0', 'ab', 'é', '😀', '\uffff', 'x'.repeat(40), `${'x'.repeat(40)}y`, null]],
  day: ['Date', ['-1', '0', '19782', null]],
  money: [{ Decimal: [10, 2] }, ['-0.01', '0.10', '12.00', null]],
  skewed: ['Int64', [...Array<string>(50).fill('7'), '1', '9', null]],
  same: ['Int64', ['1']],
};

function frameOf(rows: object[], types: Record<string, DType>): Frame {
  const file = scratch({ rows: rows.map((row) => JSON.stringify(row)).join('\n') }).path('rows');
  const names = Object.keys(types);
  const texts = scanNdjson([file], { schema: names.map((name) => ({ name, dtype: 'String' })) });
  const cells = (name: string) => (types[name] === 'Date' ? cast(col(name), 'Int32') : col(name));
  return select(
    texts,
    names.map((name) => cast(cells(name), types[name]!)),
  );
}

function mixed(count: number) {
  const cells = Object.entries(COLUMNS).map(([name, [, values]]) => [name, fc.constantFrom(...values)]);
  const rows = fc.sample(fc.noBias(fc.record(Object.fromEntries(cells))), { seed: 5, numRuns: count });
  const types = Object.fromEntries(Object.entries(COLUMNS).map(([name, [dtype]]) => [name, dtype]));
  return frameOf(
    rows.map((row, id) => ({ ...row, id: String(id) })),
    { id: 'Int64', ...types },
  );
}

function spiller() {
  const opened = openSpiller(new AbortController().signal);
  onTestFinished(opened.dispose);
  return opened;
}

const by = (name: string, descending = false) => ({ by: col(name), descending, nullsLast: true });

test('any keys give the order of Polars, ties included', async () => {
  const frame = mixed(600);
  const key = fc.record({
    name: fc.constantFrom(...Object.keys(COLUMNS)),
    descending: fc.boolean(),
    nullsLast: fc.boolean(),
  });
  const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 3, selector: ({ name }) => name });
  const sortsAlike = fc.asyncProperty(keys, async (chosen) => {
    const sorted = sort(
      frame,
      chosen.map(({ name, ...order }) => ({ by: col(name), ...order })),
    );
    const pieces = await spiller().inPieces(sorted);
    expect(pieces.length).toBeGreaterThan(3);
    expect(await collectCells(concat(pieces.map((piece) => piece.frame)))).toEqual(await collectCells(sorted));
  });
  await fc.assert(sortsAlike, { seed: 1, numRuns: 25 });
});

test.each(['skewed', 'same'])('the %s key is parted into pieces of one size', async (name) => {
  const pieces = await spiller().inPieces(sort(mixed(2000), [by(name)]));
  const sizes = await Promise.all(pieces.map(({ frame }) => countRows(frame)));
  expect(Math.max(...sizes)).toBeLessThan(250);
});

test('a range whose rows are wider than the first ones is parted again', async () => {
  const rows = Array.from({ length: 400 }, (_, at) => ({
    n: String(400 - at),
    note: at < 300 ? '' : `${at}`.repeat(700),
  }));
  const sorted = sort(frameOf(rows, { n: 'Int64', note: 'String' }), [by('n')]);
  const pieces = await Promise.all((await spiller().inPieces(sorted)).map(({ frame }) => collectCells(frame)));
  expect(pieces.flat()).toEqual(await collectCells(sorted));
  expect(Math.max(...pieces.map((cells) => JSON.stringify(cells).length))).toBeLessThan(2 * BUDGET_BYTES);
});

test('sorts anywhere in a plan are done, with keys that depend on all rows', async () => {
  const reversed = { by: call('Reverse', col('whole')), descending: false, nullsLast: false };
  const inner = filter(sort(mixed(600), [reversed]), binary(col('id'), 'Gt', lit(9n)));
  const frame = select(slice(sort(inner, [by('text', true)]), -500), [alias(col('id'), 'n'), col('text')]);
  const settled = await spiller().inBudget(frame);
  expect(JSON.stringify(settled)).not.toContain('"Sort"');
  expect(await collectCells(settled)).toEqual(await collectCells(frame));
});

test('no rows, and few, are sorted too', async () => {
  for (const most of [0n, 3n]) {
    const sorted = sort(filter(mixed(600), binary(col('id'), 'Lt', lit(most))), [by('id', true)]);
    expect(await collectCells(await spiller().inBudget(sorted))).toEqual(await collectCells(sorted));
  }
});

test('a sort within the budget stays with Polars, and temporary files go with their owner', async () => {
  const sorted = sort(mixed(600), [by('day')]);
  const { inBudget, dispose } = spiller();
  await inBudget(sorted);
  expect(readdirSync(scratchesFolder())).toHaveLength(1);
  await dispose();
  vi.stubEnv('SKIMSHEET_SORT_MB', '100');
  expect(await spiller().inBudget(sorted)).toEqual(sorted);
  expect(readdirSync(scratchesFolder())).toEqual([]);
});
