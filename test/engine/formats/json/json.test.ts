import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Walker } from '../../../../engine/formats/json/read/walker.ts';
import { readHead } from '../../../../engine/formats/open.ts';
import { cases } from '../../../effort.ts';
import { scratch } from '../../../scratch.ts';
import { prepare, read } from '../reading.ts';

const file = (content) => scratch({ 'in.json': content }).path('in.json');

/** Also checks that the head, which is made without Polars, is the same table. */
async function readJson(content, options = {}) {
  const path = file(content);
  const result = await read(path, options);
  const head = await readHead({ files: [path], options }, 1000);
  if (head?.complete) expect([head.columns, head.rows]).toEqual([result.table.columns, result.rows]);
  return result;
}

test('a key or a wider type on the last line is kept', async () => {
  const { types, rows, warnings } = await readJson(
    `${'{"a":1,"b":2,"c":{"x":1}}\n'.repeat(60_000)}{"late":true,"a":1.5,"b":"two","c":{"y":[]}}`,
  );
  expect(types).toEqual({ a: 'Float64', b: 'String', c: "Struct({'x': Int64, 'y': List(String)})", late: 'Boolean' });
  expect([rows[0], rows.at(-1)]).toEqual([
    ['1.0', '2', '{"x":1,"y":null}', null],
    ['1.5', 'two', '{"x":null,"y":[]}', 'true'],
  ]);
  expect(warnings).toBe('Column “b” holds values of different types, first at line 60001, so it is read as text.');
});

test('no integer is rounded', async () => {
  const { types, rows } = await readJson(
    '[{"a":9007199254740993,"b":123456789012345678901234567890,"c":9007199254740993,"d":[-9223372036854775808],"e":[18446744073709551616]},{"c":0.5}]',
  );
  expect(Object.values(types)).toEqual(['Int64', 'String', 'String', 'List(Int64)', 'String']);
  expect(rows[0]).toEqual([
    '9007199254740993',
    '123456789012345678901234567890',
    '9007199254740993',
    '[-9223372036854775808]',
    '[18446744073709551616]',
  ]);
});

test.each([
  ['one object', '{\n "a": 1,\n "b": {\n  "c": [1, "x y"]\n }\n}', ['a', 'b'], [['1', '{"c": [1, "x y"]}']]],
  ['objects in a row', '{\n"a": 1\n}\n{\n"a": 2\n}{"a":3}', ['a'], [['1'], ['2'], ['3']]],
  ['scalars', '[1, null, 3]', ['value'], [['1'], [null], ['3']]],
  [
    'arrays',
    '[[1,"a"],[2]]',
    ['column_1', 'column_2'],
    [
      ['1', 'a'],
      ['2', null],
    ],
  ],
  ['appended pages', '[{"a":1}]\n[]\n[{"a":2}]\n', ['a'], [['1'], ['2']]],
  ['a wrapped list', '{"total":2,"data":[{"a":1},{"a":2}],"next":null}', ['a'], [['1'], ['2']]],
  [
    'awkward keys',
    '{"b":1,"2":2,"__proto__":3,"*":4,"":5,"\\u00e9":6}',
    ['b', '2', '__proto__', '*', '', 'é'],
    [['1', '2', '3', '4', '5', '6']],
  ],
  [
    'Python’s words',
    '{"a":NaN,"b":[NaN]}\n{"a":-Infinity}',
    ['a', 'b'],
    [
      ['NaN', '[NaN]'],
      ['-inf', null],
    ],
  ],
  ['repeated keys', '{"a":1,"a":2,"b":{"c":1,"c":2}}', ['a', 'b'], [['2', '{"c":1,"c":2}']]],
  ['gzip', gzipSync('[{"a":"é"}]'), ['a'], [['é']]],
  ['UTF-16', Buffer.from('\ufeff[{"a":"é"}]', 'utf16le'), ['a'], [['é']]],
])('%s make a table', async (_, content, names, rows) => {
  expect(await readJson(content)).toMatchObject({ names, rows });
});

test('what a wrapper holds besides the rows is named', async () => {
  expect((await readJson('{"total":2,"data":[{"a":1}],"next":null}')).warnings).toContain('left out: “total”, “next”');
});

test('a first row that is longer than the sample is not taken for a wrapper', async () => {
  const row = JSON.stringify({ items: Array(20_000).fill({ a: 1 }) });
  expect(await prepare(file(`${row}\n${row}\n`))).toMatchObject({ rows: 2, columns: [{ name: 'items' }] });
});

test.each([
  ['{"a":1}\n{"a":2,}\n', 'line 2, character 8: expected a key'],
  ['{"a":1}\n{"a":2,\n{"a":3}\n', 'line 2, character 8: the line ends in the middle'],
  ['{"a":1}\n{"a":2}\n2024-04-25 stopped\n', 'line 3, character 1'],
  ['{"a":1}\n{"a":"x', 'line 2, character 1: the file is cut off'],
  ['[{"a":1},\n{"a":2}', 'the file is cut off'],
  [`[${'{"a":1},'.repeat(50_000)}{"a":01}]`, 'line 1, character 400008'],
  [`{"a":${'['.repeat(5000)}`, 'nested more than 100 deep'],
  [Buffer.from('{"a":"caf\xe9"}', 'latin1'), 'not valid UTF-8'],
  [gzipSync('{"a":1}\n'.repeat(9)).subarray(0, -4), 'gzip file that is cut off'],
  ['[]', 'is empty'],
])('fault %# is placed', async (content, message) => {
  await expect(prepare(file(content))).rejects.toThrow(message);
});

test('ignore_errors leaves out broken lines and counts them', async () => {
  const { types, rows, warnings } = await readJson('{"a":1}\n{"z":1,"a":"x",\n{"a":2}\n{"a":3}\n{"a', {
    ignore_errors: true,
  });
  expect([types, rows]).toEqual([{ a: 'Int64' }, [['1'], ['2'], ['3']]]);
  expect(warnings).toBe('Left out 2 broken lines, first at line 2.');
});

test('types that are asked for are made from the text as written', async () => {
  const types = { a: 'Decimal(30, 20)', b: 'String', c: "Datetime('ms', 'UTC')", d: 'UInt64' };
  const schema_overrides = Object.entries(types).map(([column, type]) => ({ column, type }));
  const content = '{"a":0.12345678901234567891,"b":1.50,"c":"2024-04-25T02:00:00+02:00","d":18446744073709551615}';
  expect(await readJson(content, { schema_overrides })).toMatchObject({
    rows: [['0.12345678901234567891', '1.50', '2024-04-25 00:00:00+00:00', '18446744073709551615']],
    warnings: '',
  });
  expect((await readJson('{"a":1.50,"b":[1]}', { infer_schema: false, new_columns: ['x'] })).types).toEqual({
    x: 'String',
    b: 'String',
  });
});

test('a schema gives exactly its columns', async () => {
  const schema = [
    { column: 'c', type: 'Float64' },
    { column: 'new', type: 'Date' },
    { column: 'a', type: 'Int8' },
  ];
  expect(await readJson('{"a":1,"b":2,"c":3}', { schema })).toMatchObject({
    names: ['c', 'new', 'a'],
    rows: [['3.0', null, '1']],
  });
});

const records = fc.array(
  fc.dictionary(fc.constantFrom('a', 'b', 'é"'), fc.jsonValue({ maxDepth: 2, stringUnit: 'binary' }), { minKeys: 1 }),
  { minLength: 1, maxLength: 4 },
);

test('the cells are those of JSON.parse, wherever the text is cut', () => {
  const check = (rows, indent, size) => {
    const text = JSON.stringify(rows, null, indent);
    const walker = new Walker('in.json', { rows: 'items' }, false);
    const found = [];
    for (let at = 0; at < text.length + size; at += size) {
      walker.feed(text.slice(at, at + size), at >= text.length);
      while (walker.next()) {
        const { count, cells, positions, table } = walker.row;
        const named = cells.slice(0, count).map((cell, nth) => [table.members[positions[nth]].name, cell]);
        found.push(
          named.map(([name, cell]) => [name, typeof rows[found.length][name] === 'string' ? cell : JSON.parse(cell)]),
        );
      }
    }
    expect(found).toEqual(JSON.parse(text).map((row) => Object.entries(row).filter(([, value]) => value !== null)));
  };
  fc.assert(fc.property(records, fc.nat(2), fc.integer({ min: 1, max: 9 }), check), { seed: 1, numRuns: cases(500) });
});

test('the head and the table agree on any rows', async () => {
  const check = async (rows) => expect((await readJson(JSON.stringify(rows))).rows).toHaveLength(rows.length);
  await fc.assert(
    fc.asyncProperty(records, async (rows) => void (await check(rows))),
    { seed: 2, numRuns: cases(120) },
  );
});
