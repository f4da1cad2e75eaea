import { harmless } from '../engine/model/harmless.ts';
import type { Cell, Column } from '../engine/model/column.ts';
import { excerpt } from '../engine/formats/types/advice.ts';
import { escapeRows } from '../engine/model/formula-cells.ts';
import type { Head, SheetInfo } from '../engine/model/head.ts';
import { copiedText } from '../engine/model/shown-text.ts';
import { tell } from './messages.ts';
import { terminalWidth } from './terminal.ts';
import { typeName } from '../engine/model/dtype.ts';

export const HEAD_FORMATS = ['table', 'csv', 'json'] as const;
export type HeadFormat = (typeof HEAD_FORMATS)[number];
export type SheetHead = SheetInfo & Pick<Head, 'columns' | 'rows' | 'complete' | 'notices'>;

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Canonical text goes out as it is, so that no digit of a 64-bit integer is rounded. */
export function cellJson(cell: Cell, { kind }: Pick<Column, 'kind'>): string {
  const bare =
    kind === 'boolean' ||
    kind === 'nested' ||
    ((kind === 'integer' || kind === 'float') && JSON_NUMBER.test(cell ?? ''));
  return cell !== null && bare ? cell : JSON.stringify(cell);
}

const columnJson = ({ name, dtype, kind, format }: Column) => ({ name, type: typeName(dtype), kind, format });

function sheetJson({ name, hidden, columns, rows, complete }: SheetHead): string {
  const lines = rows.map((row) => `[${columns.map((column, at) => cellJson(row[at] ?? null, column)).join(',')}]`);
  return `${JSON.stringify({ name, hidden, complete, columns: columns.map(columnJson) }).slice(0, -1)},"rows":[${lines.join(',')}]}`;
}

/** Empty text has quotes, which tell it from null. */
export async function formatCsv(cells: Cell[][]): Promise<string> {
  const { rows, formulas } = escapeRows(cells);
  if (formulas[0]) tell('warning', { kind: 'formula-cells', cell: excerpt(formulas[0]), count: formulas.length });
  const { default: Papa } = await import('papaparse');
  return rows.length > 0 ? `${Papa.unparse(rows, { newline: '\n', quotes: (cell) => cell === '' })}\n` : '';
}

const shownRows = ({ columns, rows }: SheetHead): Cell[][] =>
  rows.map((row) => row.map((cell, at) => cell && copiedText(cell, columns[at] ?? {})));

export async function formatHeads(sheets: SheetHead[], format: HeadFormat): Promise<string> {
  if (format === 'json') return `{"sheets":[${sheets.map(sheetJson).join(',')}]}\n`;
  if (format === 'csv') {
    const texts = sheets.map((sheet) => formatCsv([sheet.columns.map(({ name }) => name), ...shownRows(sheet)]));
    return (await Promise.all(texts)).join('\n');
  }
  const { formatTable } = await import('./table.ts');
  const tables = sheets.map(async (sheet) => {
    const { name, hidden, columns } = sheet;
    const title = sheets.length > 1 ? `${harmless(name)}${hidden ? ' (hidden)' : ''}\n` : '';
    return title + (columns.length > 0 ? await formatTable(columns, shownRows(sheet), terminalWidth()) : '(empty)\n');
  });
  return (await Promise.all(tables)).join('\n');
}
