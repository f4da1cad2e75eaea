// Not part of `npm test`: scripts/record.mjs runs this to write what Python Polars gives.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../../scratch.ts';
import { python } from '../recording/python.ts';
import { answering, ANSWERS, byQuery, FEW_ORDERS, NUMBERS, READERS } from './answering.ts';
import { writeTables } from './tables.ts';

test('TPC-H', () => {
  const { folder } = scratch();
  writeTables(folder, FEW_ORDERS);
  const printed = python(['-'], { input: answering(folder, READERS.csv, NUMBERS) });
  expect(byQuery(printed).filter((answer) => !/^.*\n.*\n.*[1-9]/.test(answer))).toEqual([]);
  writeFileSync(ANSWERS, printed);
});
