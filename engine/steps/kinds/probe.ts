// The code behind a dialog's lists and counts. model/steps/probe.ts says what each probe gives.
import type { Column } from '../../model/column.ts';
import type { Probe } from '../../model/steps/probe.ts';
import { lossCode, type Cast } from '../parts/casts.ts';
import { searchable, textTest } from '../parts/conditions.ts';
import { converted, doubtOf } from '../parts/convert.ts';
import { columnNamed, columnsNamed, tableNamed, type Inputs, type StepKind } from '../parts/kind.ts';
import { compareKeys, keyCode, type ComparedKey } from '../parts/join-keys.ts';
import { isNearJoin, nearCountsCode } from '../parts/near-join.ts';
import { overlapsCode } from '../parts/likely-keys.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { isExpression, valueCode } from '../parts/spell-cell.ts';
import { call, col, named, quoted, rawString } from '../parts/spell.ts';
import { matchesOf } from './append.ts';
import { typeCodeOf } from './edit.ts';
import { isFound } from './replace.ts';
import { unpivotCasts } from './unpivot.ts';

export type ProbeFor<For extends Probe['for']> = Extract<Probe, { for: For }>;

export const MOST_VALUES = 500;

/** Null comes first, so that it is listed however many values there are. */
function valuesCode(column: Column, { search, order }: ProbeFor<'values'>): string {
  const found = textTest(searchable({ ...column, name: 'value' }), { how: 'contains', text: search });
  const keys = order === 'count' ? '"count", "value", descending=[False, True, False]' : '"value"';
  return `(df.select(value=${col(column.name)})${search && `.filter(${found})`}
    .group_by("value").agg(count=pl.len()).with_columns(distinct=pl.len())
    .sort(pl.col("value").is_not_null(), ${keys}).head(${MOST_VALUES}))`;
}

function fitCode(column: Column, value: string): string {
  const code = valueCode(value, column);
  return `pl.select(${isExpression(code) ? code : `pl.lit(${code})`}.cast(${typeCodeOf(column)}, strict=False))`;
}

function hitsCode({ step }: ProbeFor<'hits'>, columns: Column[]): string {
  const counts = columnsNamed(columns, step.columns).map((column, at) => {
    const isHit = step.kind === 'replace' ? isFound(column, step) : `${col(column.name)}.is_null()`;
    return named(String(at), `(${isHit}).sum()`);
  });
  return call('df.select', counts);
}

function misfitsCode({ for: wanted, step }: ProbeFor<'misfits' | 'doubts'>, columns: Column[]): string {
  const self = 'pl.col("value")';
  function test(column: Column): string {
    if (step.kind === 'extract') return `~${self}.cast(pl.String).str.contains(${rawString(step.pattern)})`;
    const made = converted(self, column, step, false);
    if (wanted === 'misfits') return `${self}.is_not_null() & ${made}.is_null()`;
    const doubt = doubtOf(column, step);
    return doubt ? made + doubt.test : 'pl.lit(False)';
  }
  const parts = columnsNamed(columns, step.kind === 'extract' ? [step.column] : step.columns).map(
    (column) => `df.select(value=${col(column.name)}).with_row_index("row", offset=1)
      .filter(${test(column)})
      .select(pl.lit(${quoted(column.name)}).alias("column"), pl.col("value").cast(pl.String), "row")`,
  );
  return `(pl.concat([${parts.join(', ')}])
    .group_by("column", "value").agg(pl.col("row").min(), cells=pl.len())
    .with_columns(total=pl.col("cells").sum()).sort("row"))`;
}

/** Worked out from the keys alone, without making the join. */
function matchesCode(table: string, keys: ComparedKey[]): string {
  const names = keys.map((_, at) => `"key_${at}"`).join(', ');
  const keysOf = (name: string, side: 'own' | 'other') =>
    `${name}.select(${keys.map((key, at) => `key_${at}=${keyCode(key, side)}`).join(', ')}, own=${side === 'own' ? 'True' : 'False'})`;
  return `both = pl.concat([${keysOf('df', 'own')}, ${keysOf(table, 'other')}], how="vertical_relaxed")
own, other = pl.col("own").cast(pl.Int64), (pl.col("rows") - pl.col("own")).cast(pl.Int64)
null = pl.any_horizontal(pl.col(${names}).is_null())
matched = ~null & (own > 0) & (other > 0)
(
    both.group_by(${names}).agg(pl.col("own").sum(), rows=pl.len())
    .select(
        own_matched=(own * matched).sum(), own_unmatched=(own * ~matched).sum(), own_nulls=(own * null).sum(),
        other_matched=(other * matched).sum(), other_unmatched=(other * ~matched).sum(), other_nulls=(other * null).sum(),
        pairs=(own * other * matched).sum(),
    )
)`;
}

/** The conversions that could change a value, in the order of the probe's cells. `name` is that in the result. */
export function lossChecks({ step, side }: ProbeFor<'losses'>, inputs: Inputs): { name: string; code: string }[] {
  const casts: (Cast & { name: string })[] =
    step.kind === 'unpivot'
      ? unpivotCasts(step, inputs.columns).map((cast) => ({ ...cast, name: cast.column.name }))
      : matchesOf(step, inputs).flatMap(({ [side]: column, name, type }) => (column ? { column, name, type } : []));
  return casts.flatMap(({ column, name, type }) => {
    const code = lossCode(column, type);
    return code ? { name, code } : [];
  });
}

function codeOf(probe: Probe, inputs: Inputs): string {
  const { columns } = inputs;
  switch (probe.for) {
    case 'values':
      return valuesCode(columnNamed(columns, probe.column), probe);
    case 'extent':
      return `df.select(min=${col(probe.column)}.min(), max=${col(probe.column)}.max())`;
    case 'fit':
      return fitCode(columnNamed(columns, probe.column), probe.value);
    case 'hits':
      return hitsCode(probe, columns);
    case 'misfits':
    case 'doubts':
      return misfitsCode(probe, columns);
    case 'overlaps':
      return overlapsCode(columns, probe.table, tableNamed(inputs, probe.table));
    case 'matches': {
      const { table, keys, loose } = probe.step;
      if (isNearJoin(probe.step)) return nearCountsCode(probe.step, columns, tableNamed(inputs, table));
      return matchesCode(table, compareKeys(keys, columns, tableNamed(inputs, table), loose));
    }
    case 'losses': {
      const table = probe.side === 'other' && probe.step.kind === 'append' ? probe.step.table : 'df';
      const checks = lossChecks(probe, inputs).map(({ code }, at) => named(String(at), code));
      return call(`${table}.select`, checks);
    }
  }
}

export const probe: StepKind<'probe'> = {
  title: (step) => `Look for ${step.for}`,
  facts: (step) => ({
    rows: 'new',
    reads: [],
    picks: true,
    tables: 'table' in step ? [step.table] : 'step' in step && 'table' in step.step ? [step.step.table] : [],
  }),
  python: (step, inputs) => polarsStep(codeOf(step, inputs)),
};
