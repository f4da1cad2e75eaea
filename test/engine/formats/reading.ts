// Sources read the way the app and the command line read them.
import { fileURLToPath } from 'node:url';
import pl from 'nodejs-polars';
import { collectCells } from '../../../engine/polars/cells.ts';
import { describe } from '../../../engine/model/problem.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { typeName } from '../../../engine/model/dtype.ts';

export const sample = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));

export const parquet = (columns) => pl.DataFrame(columns).writeParquet();

export const prepare = (files, options = {}, report = (_progress) => {}) =>
  prepareSource({ files: [files].flat(), options }, { signal: new AbortController().signal, report });

export async function read(files, options = {}) {
  const table = await prepare(files, options);
  return {
    table,
    types: Object.fromEntries(table.columns.map(({ name, dtype }) => [name, typeName(dtype)])),
    names: table.columns.map(({ name }) => name),
    rows: await collectCells(table.frame),
    warnings: table.notices.map(describe).join('\n'),
  };
}
