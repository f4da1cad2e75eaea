import { numberFormat, withCode, type NumberFormat } from '../../workbook/read/number-formats.ts';
import { listed } from '../../workbook/read/part.ts';
import { readPart, type Part } from '../../workbook/xml/part.ts';
import type { XmlHandler } from '../../workbook/xml/xml.ts';

/** The number format of each cell style. */
export async function readStyles(part: Part | undefined): Promise<NumberFormat[]> {
  const codes: [id: number, code: string][] = [];
  const ids: number[] = [];
  let section = '';
  const handler: XmlHandler = {
    open(tag) {
      if (tag.name === 'numFmts' || tag.name === 'cellXfs') section = tag.name;
      else if (section === 'cellXfs' && tag.name === 'xf') listed(ids, tag.number('numFmtId') ?? 0);
      else if (section === 'numFmts' && tag.name === 'numFmt') {
        listed(codes, [tag.number('numFmtId') ?? NaN, tag.text('formatCode') ?? '']);
      }
    },
    close(name) {
      if (name === section) section = '';
      // Megabytes of named styles may follow, which no cell's value depends on.
      if (name === 'cellXfs' && codes.length > 0) handler.done = true;
    },
  };
  if (part) await readPart(part, handler);
  const custom = new Map(codes);
  const formats = new Map<number, NumberFormat>();
  for (const id of new Set(ids)) formats.set(id, await withCode(numberFormat(id, custom.get(id))));
  return ids.map((id) => formats.get(id) as NumberFormat);
}
