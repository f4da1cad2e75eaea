// Sources read the way the app and the command line read them.
import { fileURLToPath } from 'node:url';
import pl from 'nodejs-polars';
import { collectCells } from '../../../engine/polars/cells.ts';
import { describe } from '../../../engine/model/problem.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { typeName } from '../../../engine/model/dtype.ts';
import type { Source } from '../../../engine/model/recipe.ts';
import { printPython } from '../../../engine/run/print-python.ts';
import { job } from '../../job.ts';
import { queryOf } from '../steps/tables.ts';
import { idle } from '../../idle.ts';

export const sample = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));

export const parquet = (columns) => pl.DataFrame(columns).writeParquet();

export const prepare = (files, options = {}, report = (_progress) => {}) =>
  prepareSource({ files: [files].flat(), options }, { ...idle, report });

export const read = async (files, options = {}) => seen(await prepare(files, options));

async function seen(table) {
  return {
    table,
    types: Object.fromEntries(table.columns.map(({ name, dtype }) => [name, typeName(dtype)])),
    names: table.columns.map(({ name }) => name),
    rows: await collectCells(table.frame),
    warnings: table.notices.map(describe).join('\n'),
  };
}

export async function readSource(source: Source) {
  const table = await prepareSource(source, idle);
  return seen(table);
}

export const pythonFor = async (source: Source) => printPython(await queryOf({ source, steps: [] }), job);
