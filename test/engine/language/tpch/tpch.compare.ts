// Not part of `npm test`: scripts/compare-python.mjs runs this against real Python Polars.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { answering, ANSWERS, byQuery, expectAnswer, FEW_ORDERS, NUMBERS, READERS, toParquet } from './answering.ts';
import { writeTables } from './tables.ts';

const python = (input: string): string =>
  execFileSync(process.env.PYTHON ?? 'python3', ['-'], {
    input,
    env: { ...process.env, POLARS_FORCE_STREAMING: undefined },
  }).toString();

test('TPC-H: records the answers of the quick test', () => {
  const { folder } = scratch();
  writeTables(folder, FEW_ORDERS);
  const printed = python(answering(folder, READERS.csv, NUMBERS));
  expect(byQuery(printed).filter((answer) => !/^.*\n.*\n.*[1-9]/.test(answer))).toEqual([]);
  writeFileSync(ANSWERS, printed);
});

test.each([
  ['CSV', READERS.csv, undefined],
  ['Parquet', READERS.parquet, undefined],
  ['Parquet with decimals', READERS.parquet, 'pl.Decimal(15, 2)'],
])('TPC-H from %s, large enough to stream', async (_, reader, floats) => {
  const { folder } = scratch();
  python(toParquet(folder, writeTables(folder, 100_000), floats));
  const [answers, failures] = [byQuery(python(answering(folder, reader, NUMBERS))), [] as string[]];
  for (const number of NUMBERS)
    await expectAnswer(folder, reader, number, answers[number - 1]).catch((error) =>
      failures.push(`${number}: ${error}`),
    );
  expect(failures).toEqual([]);
});
