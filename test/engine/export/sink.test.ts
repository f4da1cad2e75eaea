import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { collectCells } from '../../../engine/polars/cells.ts';
import { col } from '../../../engine/polars/expr.ts';
import { scanIpc, scanNdjson, scanParquet } from '../../../engine/polars/scan.ts';
import {
  csvFormat,
  IPC_COMPRESSIONS,
  ipcFormat,
  PARQUET_COMPRESSIONS,
  parquetFormat,
} from '../../../engine/polars/sink-formats.ts';
import { sinkFile, sinkPartitions } from '../../../engine/polars/sink.ts';
import { scratch } from '../../scratch.ts';

function teams() {
  const folder = scratch({ in: '{"team":"red","n":1.5}\n{"team":"blue","n":null}\n{"team":"red","n":3.0}\n' });
  return { ...folder, frame: scanNdjson([folder.path('in')]) };
}

test('every compression reads back', async () => {
  const { frame, path } = teams();
  const cells = await collectCells(frame);
  for (const compression of PARQUET_COMPRESSIONS) {
    await sinkFile(frame, path(`p${compression}`), parquetFormat({ compression }));
    expect(await collectCells(scanParquet([path(`p${compression}`)]))).toEqual(cells);
  }
  for (const compression of IPC_COMPRESSIONS) {
    await sinkFile(frame, path(compression), ipcFormat({ compression }));
    expect(await collectCells(scanIpc([path(compression)]))).toEqual(cells);
  }
  await sinkFile(frame, path('gz'), csvFormat({ gzip: true, separator: ';', decimal_comma: true }));
  expect(String(gunzipSync(readFileSync(path('gz'))))).toBe('team;n\nred;1,5\nblue;\nred;3,0\n');
});

test('partitions go by key or by size', async () => {
  const { frame, path, read } = teams();
  await sinkPartitions(frame, path('key'), csvFormat(), { keys: [col('team')], includeKeys: false });
  expect(read('key/team=red/00000000.csv')).toBe('n\n1.5\n3.0\n');
  await sinkPartitions(frame, path('size'), csvFormat(), { maxRows: 2 });
  expect(readdirSync(path('size'))).toEqual(['00000000.csv', '00000001.csv']);
});
