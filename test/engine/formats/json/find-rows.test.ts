// Replies of web services, whose rows lie among other keys.
import { expect, test } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { scratch } from '../../../scratch.ts';
import { read } from '../reading.ts';

const OBJECTS = [
  { item: 'nut', qty: 1 },
  { item: 'pin', qty: 2 },
];
const ARRAYS = OBJECTS.map(Object.values);
const FIELDS = [{ name: 'item' }, { name: 'qty' }, { name: 'unused' }];

async function tableOf(reply: unknown, options: ReadOptions = {}) {
  const path = scratch().write('in.json', typeof reply === 'string' ? reply : JSON.stringify(reply, null, 1));
  const [found, head] = [await read(path, options), await readHead({ files: [path], options }, 10)];
  expect(head?.rows).toEqual(found.rows.slice(0, 10));
  return { ...found, lines: [found.names, ...found.rows].map((cells) => cells.join()) };
}

test.each<[string, unknown]>([
  ['after a list of fields', { fields: FIELDS, records: OBJECTS }],
  ['after paging keys', { startAt: 0, total: 2, issues: OBJECTS }],
  ['before a cursor', { ok: true, members: OBJECTS, response_metadata: { next_cursor: '' } }],
  ['in an envelope', { help: 'x', success: true, result: { fields: FIELDS, records: OBJECTS, total: 2 } }],
  ['deep in a graph', { data: { shop: { parts: { nodes: OBJECTS } } } }],
  ['after links', { links: [{ rel: 'self' }], count: 2, parts: OBJECTS }],
  ['after a paging object', [{ page: 1 }, OBJECTS]],
  ['under a row of names', [['item', 'qty'], ...ARRAYS]],
  ['under a row of names, in an object', { range: 'A1:B3', values: [['item', 'qty'], ...ARRAYS] }],
  ['beside their names', { columns: ['item', 'qty'], index: [0, 1], data: ARRAYS }],
  ['before their fields', { rows: ARRAYS, schema: { fields: FIELDS.slice(0, 2) } }],
])('rows %s', async (_, reply) => expect((await tableOf(reply)).lines).toEqual(['item,qty', 'nut,1', 'pin,2']));

test.each<[string, unknown, string]>([
  ['a record that has a list', { id: 7, total: 3, lines: OBJECTS }, 'id,total,lines'],
  ['arrays with no names', ARRAYS, 'column_1,column_2'],
])('%s stays as it is', async (_, reply, names) => expect((await tableOf(reply)).lines[0]).toBe(names));

test('the notice offers the other lists and the whole document', async () => {
  const reply = { fields: FIELDS, records: OBJECTS };
  const [{ fixes = [] } = {}] = (await tableOf(reply)).table.notices;
  const others = await Promise.all(fixes.map(({ options }) => tableOf(reply, options)));
  expect(others.map(({ lines }) => lines[0])).toEqual(['name', 'fields,records']);
});

test('a given path is followed in each document, and refused where no list is', async () => {
  const page = JSON.stringify({ a: {}, 'b/c': [0, { d: Array(5000).fill(OBJECTS[0]) }] });
  expect((await tableOf(`${page}\n${page}\n`, { json_path: '/b~1c/1/d' })).rows).toHaveLength(10_000);
  await expect(tableOf(page, { json_path: 'a/x' })).rejects.toThrow('has no list there');
});
