// answers.txt is what Python Polars gave. `node scripts/record.mjs TPC-H` writes it.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { shown } from './vocabulary/frames/shown.ts';
import { ANSWERS, byQuery, expectAnswer, FEW_ORDERS, NUMBERS, READERS, toParquet } from './tpch/answering.ts';
import { writeTables } from './tpch/tables.ts';

const answers = byQuery(readFileSync(ANSWERS, 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'skimsheet-tpch-'));

beforeAll(() => shown(toParquet(folder, writeTables(folder, FEW_ORDERS)), folder));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(Object.entries(READERS))('from %s', (_, reader) => {
  test.each(NUMBERS)('query %i', (number) => expectAnswer(folder, reader, number, answers[number - 1]));
});
