// Whether a CSV export has a header, and how it is spelt.
import type { RowIndex } from '../formats/row-index.ts';
import type { Table, Written } from '../formats/table.ts';
import type { Stage, StageColumn } from '../run/stage.ts';
import { withBytes } from '../store/with-bytes.ts';
import { csvLine, type Dialect } from './dialect.ts';

/** A source without a header gets none, unless the steps have made a new table of it, or named all its columns. */
export function spellingFor({ columns }: Stage, table: Table): Written | undefined {
  const { written } = table;
  if (!written || written.hasHeader) return written;
  const unnamed = columns.filter((column) => table.columns.some(({ name }) => name === column.name)).length;
  const isNew = unnamed === 0 || (unnamed < columns.length && !columns.some(({ source }) => source));
  return isNew ? { ...written, hasHeader: true, quote: written.quote ?? '"' } : written;
}

export const isRowNames = ({ name, source }: StageColumn, { written, columns }: Table): boolean =>
  written?.headerStart === 'row-names' && name === columns[0]?.name && source?.name === name;

/** The cells of the header. In the source's own dialect, it starts as the source's does. */
export function headerOf({ columns }: Stage, dialect?: Dialect, table?: Table): string[] {
  const titles = new Map(table?.written?.titles);
  const header = columns.map(({ name }) => titles.get(name) ?? name);
  if (!table || dialect?.separator !== table.written?.separator) return header;
  if (dialect?.ownQuoting === 'texts' && header.length > 1 && isRowNames(columns[0] as StageColumn, table))
    return header.slice(1);
  return table.written?.headerStart === 'hash' ? ['#', ...header] : header;
}

/** The header for copied rows, without its line end. A title keeps the quotes that it has in the source. */
export async function copiedHeader(
  titles: string[],
  { path, name, marks }: RowIndex,
  dialect: Dialect,
): Promise<string> {
  if (titles.join() === '') return csvLine(titles, dialect);
  const { separator } = dialect;
  const above = await withBytes(path, name, (bytes) => bytes.read(0, marks.offsets[0] ?? 0));
  const cells = separator + above.toString().replace(/[\ufeff\r\n]/g, separator);
  const whole = new Set(cells.split(separator));
  const spell = (title: string) => {
    const quoted = csvLine([title], { ...dialect, quote_style: 'always' });
    if (quoted.includes(separator) ? cells.includes(separator + quoted + separator) : whole.has(quoted)) return quoted;
    return title === '' ? '' : csvLine([title], dialect);
  };
  return titles.map(spell).join(separator);
}
