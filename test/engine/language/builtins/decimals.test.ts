import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScript } from '../../../../engine/language/script.ts';
import { job } from '../../../job.ts';

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');

async function printedBy(script: string): Promise<string> {
  let printed = '';
  await runScript(script, job, { print: (text) => (printed += text) });
  return printed;
}

test('a Decimal computes, rounds and prints as in Python', async () =>
  expect(await printedBy(read('decimals.py'))).toBe(read('decimals.txt')));

const TABLE = `from decimal import Decimal
df = pl.DataFrame({"x": ["1.10", "12345678901234567.25"]}).cast(pl.Decimal(38, 2))
x = pl.col("x")
`;

test.each([
  ['df["x"].sum()', "Decimal('12345678901234568.35')"],
  ['df.filter(x == df["x"].max()).height', '1'],
  ['df.select(x.map_elements(lambda x: x * 3))["x"].to_list()', "[Decimal('3.30'), Decimal('37037036703703701.75')]"],
  ['df.select(x.map_elements(str))["x"].to_list()', "['1.10', '12345678901234567.25']"],
  ['pl.Series([Decimal("1.5"), Decimal("0.25")]).dtype', 'Decimal(precision=38, scale=2)'],
  ['pl.select(pl.lit(Decimal("1.50"))).item()', "Decimal('1.50')"],
  ['df["x"][0] * 0.5', '0.55'],
  ['df.select(x.map_elements(lambda x: x / 4, return_dtype=pl.Float64))["x"][0]', '0.275'],
])('the cells of a decimal column are exact: %s', async (code, wanted) =>
  expect(await printedBy(`${TABLE}print(repr(${code}))`)).toBe(`${wanted}\n`),
);
