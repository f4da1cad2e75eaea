import { runScript } from '../../../../../engine/language/script.ts';
import { collectCells } from '../../../../../engine/polars/cells.ts';
import { typeName } from '../../../../../engine/model/dtype.ts';
import { schemaOf } from '../../../../../engine/polars/run.ts';
import { job } from '../../../../job.ts';
import { scriptFiles } from '../../../../../engine/script-files.ts';

/** What a script prints, and then the columns and rows of its last table. */
export async function shown(code: string, folder: string): Promise<string> {
  let printed = '';
  const { frame } = await runScript(code, job, { folder, files: scriptFiles, print: (text) => (printed += text) });
  if (!frame) return printed;
  const fields = await schemaOf(frame);
  const heading = fields.map(({ name, dtype }) => `${JSON.stringify(name)}: ${typeName(dtype)}`).join(', ');
  const rows = fields.length > 0 ? await collectCells(await job.resolve(frame), fields) : [];
  return printed + [heading, ...rows.map((row) => JSON.stringify(row))].join('\n');
}
