import { expect, test } from 'vitest';
import { collectCells } from '../../../engine/polars/cells.ts';
import { readHead } from '../../../engine/formats/open.ts';
import { scratch } from '../../scratch.ts';
import { parquet, prepare, read } from './reading.ts';

const FILES = {
  'in.csv': 'a,b,c\nx,1.5,true\ny,2.5,false\nz,3.5,true\n',
  'in.json': '[{"a":"x","b":1.5,"c":true},{"a":"y","b":2.5,"c":false},{"a":"z","b":3.5,"c":true}]',
  'in.parquet': parquet({ a: ['x', 'y', 'z'], b: [1.5, 2.5, 3.5], c: [true, false, true] }),
};

test.each([...Object.keys(FILES), '*.csv'])('%s is shaped alike as a head and as a table', async (name) => {
  const folder = scratch(FILES);
  const options = {
    columns: ['b', 0],
    new_columns: ['B'],
    n_rows: 2,
    row_index_name: 'i',
    row_index_offset: 7,
    include_file_paths: 'p',
  };
  const { table, names, rows } = await read(folder.path(name), options);
  const path = folder.path(name.replace('*', 'in'));
  expect(names).toEqual(['i', 'B', 'a', 'p']);
  expect(rows).toEqual([
    ['7', '1.5', 'x', path],
    ['8', '2.5', 'y', path],
  ]);
  expect(table).toMatchObject({ rows: 2, index: undefined, detected: options });
  if (name.endsWith('.csv')) expect(await collectCells(table.written.frame)).toEqual(rows);
  const head = await readHead({ files: [folder.path(name)], options }, 20);
  if (name.includes('*')) expect(head).toBeNull();
  else expect(head).toMatchObject({ columns: table.columns, rows, complete: true });
});

test.each(Object.keys(FILES))('%s keeps its columns with no rows', async (name) => {
  expect(await read(scratch(FILES).path(name), { n_rows: 0 })).toMatchObject({ names: ['a', 'b', 'c'], rows: [] });
});

test.each([
  ['in.parquet', { separator: ';' }, 'separator'],
  ['in.json', { skip_rows: 1 }, 'skip_rows'],
  ['*.parquet', { has_header: false }, 'has_header'],
  ['in.csv', { hive_schema: [{ column: 'k', type: 'Int8' }] }, 'hive_schema'],
  ['in.csv', { columns: ['nope'] }, 'columns'],
  ['in.csv', { columns: [3] }, 'columns'],
  ['in.csv', { columns: ['a', 0] }, 'columns'],
  ['in.csv', { row_index_name: 'a' }, 'row_index_name'],
  ['in.csv', { row_index_offset: 1 }, 'row_index_offset'],
  ['*.csv', { include_file_paths: 'a' }, 'include_file_paths'],
  ['in.parquet', { new_columns: ['b'] }, 'new_columns'],
  ['in.json', { schema_overrides: [{ column: 'a', type: 'Text' }] }, 'schema_overrides'],
])('%s refuses %j by name', async (name, options, option) => {
  await expect(prepare(scratch(FILES).path(name), options)).rejects.toMatchObject({
    problem: { kind: 'bad-option', option },
  });
});

test('among many files, an option goes to those that it suits', async () => {
  expect((await read(scratch(FILES).folder, { separator: ',' })).rows).toHaveLength(9);
});
