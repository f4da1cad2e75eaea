import type { Column } from '../../model/column.ts';
import { parseExact, trimmed } from '../../model/exact.ts';
import { counted } from '../../model/problems/wording.ts';
import type { StepOf } from '../../model/recipe.ts';
import { asShown } from '../parts/conditions.ts';
import { columnNamed, incomplete, unsuited, type StepKind } from '../parts/kind.ts';
import { addedColumn } from '../parts/new-columns.ts';
import { call, col, listOf, quoted } from '../parts/spell.ts';
import { isNumber } from '../parts/suits.ts';
import { clipped, inQuotes } from '../parts/words.ts';

type Bins = StepOf<'bins'>;

/** The words for each bin, from the lowest. */
export function usualLabels({ edges = [], closed_above }: Pick<Bins, 'edges' | 'closed_above'>): string[] {
  return [...edges, undefined].map((high, at) => {
    const low = edges[at - 1];
    if (low === undefined) return `${closed_above ? 'up to' : 'under'} ${high}`;
    if (high === undefined) return closed_above ? `over ${low}` : `${low} and over`;
    return closed_above ? `over ${low} to ${high}` : `${low} to under ${high}`;
  });
}

const asFloat = (column: Column): string =>
  column.dtype === 'Float64' ? asShown(column) : `${col(column.name)}.cast(pl.Float64)`;

/** Labels each number by the lower end of its bin. That needs no list of bins, and so suits any file. */
function lowerEnd(column: Column, width: number): string {
  const exact = width > 0 && parseExact(String(width));
  if (!exact) throw incomplete('Give a width above 0.');
  if (column.kind === 'integer' && Number.isSafeInteger(width)) {
    const self = col(column.name) + (/^(Int64|Int128|UInt64)$/.test(String(column.dtype)) ? '' : '.cast(pl.Int64)');
    return `${self}.floordiv(${width}).mul(${width})`;
  }
  // As floats, 0.3 / 0.1 is just under 3.
  const below = `${col(column.name)}.cast(pl.Float64).truediv(${width}).round_sig_figs(15).floor()`;
  return `${below}.mul(${width}).round(${Math.max(0, trimmed(exact).scale)})`;
}

function labelled(column: Column, step: Bins): string {
  const { edges = [] } = step;
  if (edges.length === 0) throw incomplete('Type the numbers at which a new bin starts.');
  if (edges.some((edge, at) => edge <= (edges[at - 1] ?? -Infinity)))
    throw incomplete('Each edge must be above the one before it.');
  const labels = usualLabels(step).map((usual, at) => step.labels?.[at] || usual);
  const twice = labels.find((label, at) => labels.indexOf(label) < at);
  if (twice !== undefined) throw incomplete(`Two bins are called ${inQuotes(twice)}.`);
  const options = [`labels=${listOf(labels.map(quoted))}`, ...(step.closed_above ? [] : ['left_closed=True'])];
  return call(`${asFloat(column)}.cut`, [listOf(edges.map(String)), ...options]);
}

export const bins: StepKind<'bins'> = {
  title: ({ column, width, edges = [] }) =>
    `Put ${clipped(column)} into ${width === undefined ? counted(edges.length + 1, 'bin') : `bins of ${width}`}`,
  facts: ({ column, name }) => ({ rows: 'same', reads: [column], writes: [name] }),
  python(step, { columns }) {
    const column = columnNamed(columns, step.column);
    if (!isNumber(column) && column.kind !== 'null') throw unsuited(column, 'cannot be put into bins');
    return addedColumn(
      step.name,
      step.width === undefined ? labelled(column, step) : lowerEnd(column, step.width),
      columns,
    );
  },
};
