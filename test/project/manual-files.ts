// What a reader of the manual is taken to have: the files that it names, and services, which are on loopback here.
import ExcelJS from 'exceljs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { writeDatabase } from '../engine/formats/sqlite/database.ts';
import { llmServer } from '../engine/run/batch/llm/asking.ts';
import { AMBIENT, Server } from '../engine/store/remote/server.ts';
import { scratch } from '../scratch.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const SAMPLE = readFileSync(join(ROOT, 'assets/orders.csv'), 'utf8');
const ORDERS = `${SAMPLE.split('\n').slice(0, 41).join('\n')}\n`;
const WORKBOOK = readFileSync(join(ROOT, 'assets/orders.xlsx'));
const RECIPE = {
  version: 1,
  source: { files: ['orders.csv'], options: {} },
  steps: [{ kind: 'filter', formula: 'qty > 1' }],
};

async function budget() {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Costs').addRows([['item'], ['rent']]);
  book.addWorksheet('Staff').addRows([['role'], ['clerk']]);
  return Buffer.from(await book.xlsx.writeBuffer());
}

export async function readersFolder() {
  const place = scratch({
    'assets/orders.csv': SAMPLE,
    'orders.csv': ORDERS,
    'orders.xlsx': WORKBOOK,
    'data/orders.csv': ORDERS.replaceAll(',', ';'),
    'january.csv': ORDERS,
    'february.csv': ORDERS,
    'february.xlsx': WORKBOOK,
    'sales/north.csv': ORDERS,
    'sales/south.csv': ORDERS,
    'logs/2025/01.json': '[{"level": "info"}]',
    'prices.csv': 'product,price,region\nkettle,20.5,north\n',
    'rates.csv': 'since,rate\n2024-01-01,0.19\n',
    'budget.xlsx': await budget(),
    'monthly.skim': JSON.stringify(RECIPE),
    'report.py': 'pl.scan_csv("orders.csv").group_by("region").len()',
  });
  writeDatabase(place.path('shop.db'), `CREATE TABLE orders AS SELECT 'north' AS region, 2 AS qty`);
  const llm = await llmServer();
  llm.reply = ({ schema }) => (schema ? '{"kind": "tool", "fragile": false, "tags": []}' : 'tool');

  const store = await new Server().start({ 'orders.csv': ORDERS, 'shop/orders.csv': ORDERS });
  onTestFinished(() => store.stop());
  store.handler = (seen, response) => (seen.method === 'PUT' ? response.end() : store.answer(seen, response));
  const env = {
    ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (AMBIENT.test(name) ? [[name, undefined]] : []))),
    ...{ AWS_ENDPOINT_URL: store.origin, AWS_ACCESS_KEY_ID: 'dummy', AWS_SECRET_ACCESS_KEY: 'dummy' },
    ...llm.env,
  };

  const onLoopback = (example: string) => {
    expect(example.replaceAll(/https:\/\/example\.com\/|(s3|sqlite):\/\//g, '')).not.toContain('://');
    return example.replaceAll('https://example.com/', `${store.origin}/`);
  };
  return { ...place, env, onLoopback };
}
