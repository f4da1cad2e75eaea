// Not part of `npm test`: scripts/compare-python.mjs runs this against real Python Polars.
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { python } from '../recording/python.ts';
import { answering, byQuery, expectAnswer, NUMBERS, READERS, toParquet } from './answering.ts';
import { writeTables } from './tables.ts';

test.each([
  ['CSV', READERS.csv, undefined],
  ['Parquet', READERS.parquet, undefined],
  ['Parquet with decimals', READERS.parquet, 'pl.Decimal(15, 2)'],
])('TPC-H from %s, large enough to stream', async (_, reader, floats) => {
  const { folder } = scratch();
  python(['-'], { input: toParquet(folder, writeTables(folder, 100_000), floats) });
  const [answers, failures] = [byQuery(python(['-'], { input: answering(folder, reader, NUMBERS) })), [] as string[]];
  for (const number of NUMBERS)
    await expectAnswer(folder, reader, number, answers[number - 1]).catch((error) =>
      failures.push(`${number}: ${error}`),
    );
  expect(failures).toEqual([]);
});
