// The read option `range`: a table is made of one rectangle of its sheet.
import { holdsCell, overlap, parseArea, spellArea, type Area } from '../../../model/areas.ts';
import { badOption } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { SheetScan } from './scan.ts';
import { partOf, type SheetPart, type Workbook, type Worksheet } from './workbook.ts';

const MOST_LISTED = 10;

async function find(range: string, sheet: Worksheet | undefined): Promise<{ area: Area; hasHeader?: boolean }> {
  // Excel allows no name that reads as a cell, but `ZZZ1` lies past its last column.
  const area = parseArea(range);
  if (area && range.includes(':')) return { area };
  const named = (await sheet?.named?.()) ?? [];
  const found = named.find(({ name }) => name.toLowerCase() === range.trim().toLowerCase());
  if (found) return { ...found, area: { ...found.area, bottom: found.area.bottom - (found.totals ?? 0) } };
  if (area) return { area };
  const names = named.slice(0, MOST_LISTED).map(({ name }) => `“${name}”`);
  const others = names.length > 0 ? `; it has ${names.join(', ')}${named.length > MOST_LISTED ? ' and more' : ''}` : '';
  const reason = `“${range}” is neither cells such as B4:F20 nor a table or named range of the sheet “${sheet?.name}”`;
  throw badOption('range', reason + others);
}

const cutTo = (part: SheetPart, area: Area): SheetPart => ({
  ...part,
  async scan(outer, options) {
    const inner = new SheetScan({
      cell(cell, hidden) {
        if (holdsCell(area, cell.row - 1, cell.column)) outer.cell(cell, hidden);
        return outer.done || cell.row - 1 > area.bottom;
      },
      merge(range) {
        const merged = parseArea(range);
        if (merged && overlap(merged, area)) outer.merge(range);
      },
    });
    await part.scan(inner, options);
    outer.hiddenColumns.set(inner.hiddenColumns);
  },
});

/** The cells that a table is read from, and the options to read them with. No row of a range is taken for a title or a footer. */
export async function cellsFor(
  workbook: Workbook,
  sheet: number,
  options: ReadOptions,
): Promise<{ part: SheetPart; options: ReadOptions }> {
  const part = partOf(workbook, sheet);
  if (options.range === undefined) return { part, options };
  const { area, hasHeader } = await find(options.range, workbook.sheets[sheet]);
  const has_header = options.has_header ?? hasHeader;
  // An Excel Table's header is one row. Other cells may start with group names, which are then looked for.
  const isSettled = (options.skip_rows ?? options.table_number ?? hasHeader) !== undefined || has_header === false;
  const skip_rows = isSettled ? Math.max(area.top, options.skip_rows ?? 0) : undefined;
  return {
    part: cutTo(part, area),
    options: {
      ...options,
      skip_totals: options.skip_totals ?? false,
      skip_footer: false,
      range: spellArea(area),
      skip_rows,
      has_header,
    },
  };
}
