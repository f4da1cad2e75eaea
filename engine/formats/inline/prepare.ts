import type { Work } from '../../model/channel.ts';
import { inlineName, type Inline } from '../../model/inline.ts';
import type { Source } from '../../model/recipe.ts';
import { badOption } from '../../model/problem.ts';
import { refuseForLoneFile, refuseSheet } from '../options.ts';
import { readerOptions } from '../shaping.ts';
import { shapeTable } from '../shape-table.ts';
import type { Preparing, Table } from '../table.ts';
import { cachePasted } from './pasted.ts';
import { csv } from '../csv/format.ts';

/** Makes a table with no file ready to query. Pasted text is read as any text file is. */
export async function prepareInline(inline: Inline, source: Source, work: Work<Preparing>): Promise<Table> {
  const { files, sheet, options } = source;
  const name = inlineName(inline);
  if (files.length > 0) throw badOption('inline', 'is for a source with no files');
  refuseSheet(sheet, [], name);
  if (inline.kind === 'range') {
    const [option] = Object.keys(options);
    if (option !== undefined) throw badOption(option, 'does not apply to a range');
    return (await import('./range.ts')).rangeTable(inline);
  }
  refuseForLoneFile(options, csv);
  const { folder, path } = await cachePasted(inline.text);
  const table = await csv.withPolars.prepare({ path, name, options: readerOptions(options) }, work);
  return shapeTable({ ...table, spools: [folder, ...table.spools] }, options, name);
}
