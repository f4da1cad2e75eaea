// The steps that may tell which part of a remote source a recipe needs. `needed-table.ts` fetches that part.
import type { Peek } from '../model/peek.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Recipe, Step } from '../model/recipe.ts';
import { isDatabaseUrl } from '../model/typed-url.ts';
import { hasEndingOf } from '../formats/listing/names.ts';
import { FORMATS } from '../formats/registry.ts';
import { editsRecords, usesTable } from '../steps/kinds/index.ts';
import { isName, parse } from '../steps/parts/parsed.ts';
import { fileName, isUrl } from '../store/remote/address.ts';

/** What is asked of a recipe's result: all of it, so many of its first rows, or just their number. */
export type Asked = 'result' | { rows: number } | 'count';

/** One row more tells whether the table ends there. */
export const askedBy = ({ rows, count }: Peek): Asked =>
  count ? (rows === 0 ? 'count' : 'result') : { rows: rows + 1 };

/** Read options that rename no column, and depend neither on the rows' positions nor on all their values. */
const HARMLESS_OPTIONS: (keyof ReadOptions)[] = [
  'remembered',
  'columns',
  'include_file_paths',
  'hive_partitioning',
  'hive_schema',
  'try_parse_hive_dates',
];

/** The plans of these steps and methods depend on the columns' types alone, and not on any value. */
const PLAIN_KINDS =
  /^(column|filter(_range|_text|_values)?|sort|select|layout|slice|drop_(columns|nulls)|rename|group)$/;
const PLAIN_METHODS =
  /^(filter|select|with_columns|drop|drop_nulls|rename|sort|head|limit|slice|group_by|agg|len|unique)$/;

function isPlain(step: Step): boolean {
  if (step.kind !== 'polars') return PLAIN_KINDS.test(step.kind);
  const { chain, parts = [] } = parse(step) ?? {};
  return (
    !!chain?.every((method) => PLAIN_METHODS.test(method)) && parts.filter((part) => isName(part, 'df')).length === 1
  );
}

function mayBeParquet({ files: [address = '', ...others], options }: Recipe['source']): boolean {
  const given = Object.keys(options) as (keyof ReadOptions)[];
  if (others.length > 0 || !isUrl(address) || isDatabaseUrl(address)) return false;
  const otherFormats = FORMATS.filter(({ name }) => name !== 'parquet');
  return given.every((option) => HARMLESS_OPTIONS.includes(option)) && !hasEndingOf(otherFormats, fileName(address));
}

/** The source with its leading plain steps, or nothing where all of the source is needed. */
export function leadOf(recipe: Recipe, asked: Asked): Recipe | undefined {
  const { source, functions, tables = [] } = recipe;
  // A record is known by all its cells, and by its place in the source.
  if (!mayBeParquet(source) || editsRecords(recipe)) return undefined;
  const last: Step[] =
    asked === 'count'
      ? [{ kind: 'polars', code: 'df.select(pl.len())' }]
      : asked === 'result'
        ? []
        : [{ kind: 'slice', length: asked.rows }];
  const all = [...recipe.steps.filter(({ off }) => !off), ...last];
  const end = all.findIndex(
    (step) =>
      !isPlain(step) ||
      tables.some(({ name }) =>
        step.kind !== 'polars' ? usesTable(step, name) : parse(step)?.parts.some((part) => isName(part, name)),
      ),
  );
  const steps = end < 0 ? all : all.slice(0, end);
  return steps.length > 0 || source.options.columns?.length ? { source, functions, steps } : undefined;
}
