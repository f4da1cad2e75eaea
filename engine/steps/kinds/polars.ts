import type { Facts, StepKind } from '../parts/kind.ts';
import { attributesIn, parse, usesOf } from '../parts/parsed.ts';

/** The methods of a table by what they do to its rows. */
const METHODS = {
  same: [
    'lazy',
    'collect',
    'with_columns',
    'with_row_index',
    'rename',
    'drop',
    'cast',
    'unnest',
    'fill_null',
    'fill_nan',
  ],
  subset: ['filter', 'remove', 'head', 'tail', 'limit', 'slice', 'drop_nulls', 'drop_nans'],
  reordered: ['sort', 'reverse'],
};
const SUMMARIES = ['group_by', 'groupby', 'group_by_dynamic', 'pivot'];

function rowsOf(chain: string[] | undefined): Facts['rows'] {
  const others = chain?.filter((method) => !METHODS.same.includes(method));
  const kinds = ['same', 'subset', 'reordered'] as const;
  return kinds.find((rows) => others?.every((method) => METHODS[rows].includes(method))) ?? 'new';
}

export const polars: StepKind<'polars'> = {
  title: ({ title }) => title ?? 'Polars',
  facts(step) {
    const { parts, chain } = parse(step) ?? {};
    // SQL names its tables inside text.
    const findsTables = attributesIn(parts ?? []).some((name) => name === 'sql' || name === 'SQLContext');
    return {
      ...usesOf(step),
      picks: true,
      rows: rowsOf(chain),
      tables: parts && !findsTables ? parts.flatMap((part) => (part.is === 'name' ? part.name : [])) : 'any',
      summarises: attributesIn(parts ?? []).some((name) => SUMMARIES.includes(name)),
    };
  },
  python: (step) => step,
};
