// The figures that are worked out for each group.
import { isNumeric, type Column } from '../../model/column.ts';
import { SHARE, withFraction } from '../../model/number-format.ts';
import type { Aggregate } from '../../model/steps/reshape.ts';
import { unsuited, columnNamed, incomplete } from './kind.ts';
import { any, isNumber, isPlain } from './suits.ts';
import { col, freshName, named } from './spell.ts';
import { looksLikeId } from './columns.ts';
import { totalCode } from '../../model/total-code.ts';

const adds = ({ kind }: Column): boolean => isNumeric(kind) || kind === 'duration';

const method =
  (code: string) =>
  ({ name }: Column): string =>
    col(name) + code;
const meanOf = ({ name, dtype }: Column): string => totalCode('mean', [{ code: col(name), dtype }]);
/** Polars gives 0 as the sum of no values, where a blank is wanted. */
const sumOf = ({ name, dtype }: Column): string =>
  `pl.when(${col(name)}.count() > 0).then(${totalCode('sum', [{ code: col(name), dtype }])})`;

/** `count` is of rows, and takes no column. */
export const FIGURES = {
  count: { label: 'Count of rows', suits: any, code: () => 'pl.len()' },
  sum: { label: 'Sum', suits: (column: Column) => adds(column) || column.kind === 'boolean', code: sumOf },
  mean: { label: 'Average', suits: adds, code: meanOf },
  median: { label: 'Median', suits: adds, code: method('.median()') },
  min: { label: 'Minimum', suits: isPlain, code: method('.min()') },
  max: { label: 'Maximum', suits: isPlain, code: method('.max()') },
  std: { label: 'Deviation', suits: isNumber, code: method('.std()') },
  values: { label: 'Count of values', suits: any, code: method('.count()') },
  distinct: { label: 'Distinct values', suits: any, code: method('.drop_nulls().n_unique()') },
  first: { label: 'First', suits: any, code: method('.first()') },
  last: { label: 'Last', suits: any, code: method('.last()') },
};

export type Figure = Aggregate['figure'];

export const ROW_COUNT: Aggregate = { figure: 'count' };

export const usualName = ({ figure, column, share }: Aggregate): string =>
  (figure === 'count' ? figure : `${column}_${figure}`) + (share ? '_percent' : '');

export const nameOf = (aggregate: Aggregate): string => aggregate.name?.trim() || usualName(aggregate);

/** Whether the groups' figures add up to the whole table's, so that each can be shown as a share. */
export const addsUp = ({ figure, column }: Aggregate, columns: Column[]): boolean =>
  ['count', 'sum', 'values'].includes(figure) &&
  (figure !== 'sum' || columns.find(({ name }) => name === column)?.kind !== 'duration');

const counts = ({ figure }: Aggregate): boolean => ['count', 'values', 'distinct'].includes(figure);

/** A sum of money is money, and a count is not. */
export function formatOf(aggregate: Aggregate, columns: Column[]): string | undefined {
  if (aggregate.share) return SHARE;
  const format = counts(aggregate) ? undefined : columns.find(({ name }) => name === aggregate.column)?.format;
  return format !== undefined && ['mean', 'median', 'std'].includes(aggregate.figure) ? withFraction(format) : format;
}

/** The column to work a figure out on: the present one if it suits, and otherwise one that looks like an amount. */
export function columnFor(figure: Figure, columns: Column[], present?: string): string | undefined {
  const suited = columns.filter(FIGURES[figure].suits);
  const amounts = suited.filter(({ name, kind }) => isNumeric(kind) && !looksLikeId(name));
  const column = suited.find(({ name }) => name === present) ?? amounts.find(({ kind }) => kind !== 'integer');
  return (column ?? amounts[0] ?? suited[0])?.name;
}

export function nextAggregate(columns: Column[], aggregates: Aggregate[]): Aggregate {
  const free = columns.filter((column) => adds(column) && !aggregates.some((used) => used.column === column.name));
  const column = columnFor('sum', free) ?? columnFor('sum', columns);
  return column === undefined ? ROW_COUNT : { figure: 'sum', column };
}

function codeOf({ figure, column: name = '' }: Aggregate, columns: Column[]): string {
  if (figure === 'count') return FIGURES.count.code();
  const [column, { label, suits, code }] = [columnNamed(columns, name), FIGURES[figure]];
  if (!suits(column) && column.kind !== 'null') throw unsuited(column, `cannot give the ${label.toLowerCase()}`);
  return code(column);
}

/** `taken` are the names of the keys. */
export function spellAggregates(aggregates: Aggregate[], columns: Column[], taken: string[]) {
  const names = [...taken];
  return aggregates.map((aggregate) => {
    const name = freshName(nameOf(aggregate), names);
    names.push(name);
    if (aggregate.share && !addsUp(aggregate, columns))
      throw incomplete('Only a sum of numbers or a count can be shown as a percentage.');
    return { name, code: named(name, codeOf(aggregate, columns)), counts: counts(aggregate), share: aggregate.share };
  });
}
