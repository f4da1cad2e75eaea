import type { Column } from '../../engine/model/column.ts';
import { looksLikeId } from '../../engine/steps/parts/columns.ts';

/** The columns of one type at the right end, such as the months in a table of sales. */
export function likelyValueColumns(columns: Column[]): string[] {
  const family = ({ kind }: Column) => (kind === 'integer' || kind === 'null' ? 'float' : kind);
  const last = columns.at(-1);
  const end = columns.findLastIndex((column) => !last || family(column) !== family(last) || looksLikeId(column.name));
  return columns.slice(Math.max(1, end + 1)).map(({ name }) => name);
}
