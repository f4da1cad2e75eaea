import type { Statement } from './syntax/tree.ts';
import { descendantsOf } from './syntax/walk.ts';

const EAGER = new Set(
  `pivot sample transpose to_dummies partition_by height shape is_empty item row rows iter_rows iter_columns iter_slices
  get_column get_columns to_series to_dict to_dicts n_unique hstack vstack extend insert_column replace_column upsample
  unstack is_duplicated is_unique sum_horizontal mean_horizontal min_horizontal max_horizontal product corr equals`.split(
    /\s+/,
  ),
);

/** Whether a step's code uses its tables in a way that Python allows a DataFrame and not a LazyFrame. */
export function needsDataFrame(statements: readonly Statement[], tables: ReadonlySet<string>): boolean {
  const nodes = descendantsOf(statements);
  const isTable = (node: (typeof nodes)[number]): boolean =>
    node.is === 'name'
      ? tables.has(node.name)
      : node.is === 'call' && node.callee.is === 'attribute' && isTable(node.callee.owner);
  if (nodes.some((node) => node.is === 'attribute' && node.name === 'collect')) return false;
  return nodes.some(
    (node) =>
      node.is === 'for' ||
      (node.is === 'attribute' && node.name === 'DataFrame') ||
      (node.is === 'index' && isTable(node.owner)) ||
      (node.is === 'attribute' && EAGER.has(node.name) && isTable(node.owner)) ||
      (node.is === 'call' && node.callee.is === 'name' && node.args.some(({ value }) => isTable(value))),
  );
}
