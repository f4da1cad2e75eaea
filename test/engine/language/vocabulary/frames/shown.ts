import { runScript } from '../../../../../engine/language/script.ts';
import { collectCells } from '../../../../../engine/polars/cells.ts';
import { typeName } from '../../../../../engine/model/dtype.ts';
import type { Frame } from '../../../../../engine/polars/frame.ts';
import { schemaOf } from '../../../../../engine/polars/run.ts';
import { job } from '../../../../job.ts';
import { scriptFiles } from '../../../../../engine/script-files.ts';

/** A line of the columns and their types, and a line for each row. */
export async function showRows(frame: Frame): Promise<string> {
  const fields = await schemaOf(frame);
  const heading = fields.map(({ name, dtype }) => `${JSON.stringify(name)}: ${typeName(dtype)}`).join(', ');
  const rows = fields.length > 0 ? await collectCells(await job.resolve(frame), fields) : [];
  return [heading, ...rows.map((row) => JSON.stringify(row))].join('\n');
}

/** What a script prints, and then its last table. */
export async function shown(code: string, folder: string): Promise<string> {
  let printed = '';
  const { frame } = await runScript(code, job, { folder, files: scriptFiles, print: (text) => (printed += text) });
  return frame ? printed + (await showRows(frame)) : printed;
}
