import { expect, test } from 'vitest';
import { compileFormula } from '../../../../engine/language/formula/formula.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { formulaOf } from '../../../../engine/polars/analysis/formula.ts';
import { select, type Frame } from '../../../../engine/polars/frame.ts';
import { materialize } from '../../../../engine/polars/inline.ts';
import { job } from '../../../job.ts';
import { resultOf, showFrame } from '../sample.ts';
import { MEANINGS, TABLE } from './meanings.ts';

const table = await materialize((await resultOf(TABLE)).result as Frame);
const compiled = async (formula: string) => (await compileFormula(formula, 'column', table, new Session({ job }))).expr;

async function shown(formula: string): Promise<string> {
  const line = await showFrame(select(table, [await compiled(formula)]));
  return line.replace(/^.*? \((.*?)\): /, '$1: ');
}

test.each(MEANINGS)('%s', async (formula, cells) => expect(await shown(formula)).toBe(cells));

test.each([
  'id + 1',
  'id - 1',
  '-id',
  'abs(id)',
  'id // -1',
  'id * id * id * id',
  'id.diff()',
  'id.cum_sum()',
  'id.product()',
  'i32 * i32 * i32',
  'gap ** 20',
  '=gap ^ 200',
  '2 ** u8',
  'u64 + 2',
  'u64 - 1',
  'u64 * u64',
  'id.cast(pl.Int128) * id * id',
  'INT(1e19 * old)',
])('%s is too large', async (formula) => {
  await expect(shown(formula)).rejects.toThrow(/too large for 64 bits/);
});

test.each([
  'gap * old',
  'gap * 2 + id',
  'start.dt.hour() * 60',
  'net / 3',
  'region = "north"',
  '=region <> "north"',
  'old <> new',
  'region = "North" and old > 100',
  '=old = 2.5',
  'IF(old > 2, "high", "low")',
  'ROUND(old * 1.2, 2)',
  '=stop - start',
])('a page computes %s for its own rows', async (formula) => {
  expect(formulaOf((await compiled(formula)).expr).simple).toBe(true);
});

test.each(['ISNUMBER(-region)', 'ROUND(mixed, 1)', 'LEFT(region, "two")'])('%s wants a number', async (formula) => {
  await expect(shown(formula)).rejects.toThrow(/text, but it must be a number/);
});

test('a float equals its own digits, typed', async () => {
  for (const typed of ['99999999.9999999', '1e-20', '1.5e30', '0.1234567890123456', '123456789012.5'])
    expect(await shown(`(old * 0 + ${typed} = ${typed}).first()`)).toBe('Boolean: true');
});
