import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readMetadata } from '../../../../engine/formats/parquet/metadata.ts';
import { layOutPart, type Selection } from '../../../../engine/formats/parquet/part.ts';
import { withBytes } from '../../../../engine/store/with-bytes.ts';
import { scratch } from '../../../scratch.ts';
import { read, sample } from '../reading.ts';

async function partOf(name: string, selection: Selection) {
  const [file, path] = [readFileSync(sample(name)), scratch().path('part.parquet')];
  const layout = layOutPart(await withBytes(sample(name), name, readMetadata), file.length, selection);
  await layout.save(path, async (start, end) => file.subarray(start, end));
  return read(path);
}

test('columns that are left out keep their types, and are blank', async () => {
  const { types, rows } = await partOf('pyarrow.parquet', { groups: [0], columns: [4] });
  expect(types).toEqual((await read(sample('pyarrow.parquet'))).types);
  expect(rows.map((row) => row.filter((cell) => cell !== null))).toEqual([['a"b'], []]);
});

test('those that cannot be null have zeros', async () => {
  expect((await partOf('required.parquet', { groups: [1], columns: [0] })).rows).toEqual([
    ['3', 'false', '', 'AAA=', '[]', '{"a":null}'],
    ['4', 'false', '', 'AAA=', '[]', '{"a":null}'],
  ]);
});
