import type { RowIndex } from '../../formats/row-index.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { lineOf, type Dialect } from '../dialect.ts';

/** The header for copied rows, without its line end. A title keeps the quotes that it has in the source. */
export async function copiedHeader(
  titles: string[],
  { path, name, marks }: RowIndex,
  dialect: Dialect,
): Promise<string> {
  if (titles.join() === '') return lineOf(titles, dialect);
  const { separator } = dialect;
  const above = await withBytes(path, name, (bytes) => bytes.read(0, marks.offsets[0] ?? 0));
  const cells = separator + above.toString().replace(/[\ufeff\r\n]/g, separator);
  const spell = (title: string) => {
    const quoted = lineOf([title], { ...dialect, quote_style: 'always' });
    if (cells.includes(separator + quoted + separator)) return quoted;
    return title === '' ? '' : lineOf([title], dialect);
  };
  return titles.map(spell).join(separator);
}
