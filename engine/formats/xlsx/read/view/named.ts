import { parseArea } from '../../../../model/areas.ts';
import type { Color, NamedArea } from '../../../../model/sheet-view.ts';
import type { Part } from '../../../workbook/xml/part.ts';
import { readElements } from './elements.ts';
import { pivotStyles, tableStyles } from './table-styles.ts';

export const MOST_NAMED = 1000;
/** Excel's own limit. */
const LONGEST_NAME = 255;

export async function readTable(part: Part | undefined, theme: readonly Color[]): Promise<NamedArea[]> {
  const tables: NamedArea[] = [];
  await readElements(part, {
    open(tag) {
      const [table, area] = [tables[0], parseArea(tag.text('ref') ?? '')];
      const name = (tag.text('displayName') ?? tag.text('name') ?? '').slice(0, LONGEST_NAME);
      if (!table && tag.name === 'table' && area && name) {
        const totals = tag.number('totalsRowCount') ? 1 : 0;
        tables.push({ kind: 'table', name, area, hasHeader: tag.number('headerRowCount') !== 0, totals });
      } else if (table && tag.name === 'tableStyleInfo') {
        table.styles = tableStyles(name, tag.isTrue('showRowStripes'), theme);
      }
      return false;
    },
  });
  return tables;
}

/** A pivot table is a table too: its cells hold what it last showed. */
export async function readPivot(part: Part | undefined, theme: readonly Color[]): Promise<NamedArea[]> {
  const pivots: NamedArea[] = [];
  let [name, totals] = ['', 0];
  await readElements(part, {
    open(tag) {
      if (tag.name === 'pivotTableDefinition') {
        name = (tag.text('name') ?? '').slice(0, LONGEST_NAME);
        totals = Number(tag.text('colGrandTotals') === undefined || tag.isTrue('colGrandTotals'));
      }
      const area = tag.name === 'location' && name ? parseArea(tag.text('ref') ?? '') : undefined;
      if (!area) return false;
      const top = Math.min(area.bottom, area.top + Math.max(0, Math.floor(tag.number('firstDataRow') || 1) - 1));
      pivots.push({ kind: 'table', name, area: { ...area, top }, hasHeader: true, totals, styles: pivotStyles(theme) });
      return true;
    },
  });
  return pivots;
}

/** The names that stand for one rectangle of a sheet, except Excel's own and hidden ones. */
export async function readRanges(workbook: Part, sheet: string): Promise<NamedArea[]> {
  const ranges: NamedArea[] = [];
  const prefixes = [`${sheet}!`, `'${sheet.replaceAll("'", "''")}'!`];
  let name = '';
  await readElements(workbook, {
    open(tag) {
      name = tag.name === 'definedName' && !tag.isTrue('hidden') ? (tag.text('name') ?? '') : '';
      return ranges.length >= MOST_NAMED;
    },
    close(element, text) {
      if (element !== 'definedName' || name === '' || name.startsWith('_xl')) return;
      const prefix = prefixes.find((one) => text.startsWith(one));
      const area = prefix && parseArea(text.slice(prefix.length));
      if (area) ranges.push({ kind: 'range', name: name.slice(0, LONGEST_NAME), area });
    },
  });
  return ranges;
}
