// The steps that change a type, and the query for the cells that would not go along.
import type { Column } from '../../model/column.ts';
import type { Step } from '../../model/recipe.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { columnsInWords } from '../parts/words.ts';
import { call, col, literalExpr, quoted } from '../parts/spell.ts';
import { converted, TYPES, type Conversion } from '../parts/convert.ts';
import { rewrite, rewritten } from '../parts/rewrite.ts';

/** What becomes of a cell that does not fit. A `value` is in the canonical text of the new type. */
export type Fate = 'null' | 'drop' | 'stop' | { value: string };

export const resultOf = ({ to }: Conversion): Column => ({
  name: '',
  kind: to,
  type: to === 'datetime' ? "Datetime(time_unit='us', time_zone=None)" : '',
});

const fails = (self: string, column: Column, conversion: Conversion): string =>
  `${self}.is_not_null() & ${converted(self, column, conversion, false)}.is_null()`;

export function changeType(columns: Column[], conversion: Conversion, fate: Fate): Step {
  const title = `Change ${columnsInWords(columns)} to ${TYPES[conversion.to].toLowerCase()}`;
  function changed(column: Column): string {
    const self = col(column.name);
    const made = converted(self, column, conversion, fate === 'stop');
    if (typeof fate === 'string') return made;
    // A cell that was null stays null.
    const zoned = conversion.to === 'datetime' && column.kind === 'text' && /%\W?z/.test(conversion.format);
    const value = literalExpr(fate.value, resultOf(conversion)) + (zoned ? '.dt.replace_time_zone("UTC")' : '');
    return `pl.when(${self}.is_not_null()).then(${made}.fill_null(${value}))`;
  }
  if (fate !== 'drop') return rewrite(title, columns, changed);
  const fits = columns.map(
    (column) =>
      `${col(column.name)}.is_null() | ${converted(col(column.name), column, conversion, false)}.is_not_null()`,
  );
  return polarsStep(
    `${title}, and drop the rows that fail`,
    call('df.filter', fits),
    call('.with_columns', rewritten(columns, changed)),
  );
}

/** Of the cells that `picks`, a row for each value: column, value, first row, how many, and how many in all. */
export function misfitsQuery(columns: Column[], picks: (self: string, column: Column) => string): Step {
  const parts = columns.map(
    (column) => `df.select(value=${col(column.name)}).with_row_index("row", offset=1)
      .filter(${picks('pl.col("value")', column)})
      .select(pl.lit(${quoted(column.name)}).alias("column"), pl.col("value").cast(pl.String), "row")`,
  );
  const code = `(pl.concat([${parts.join(', ')}])
    .group_by("column", "value").agg(pl.col("row").min(), cells=pl.len())
    .with_columns(total=pl.col("cells").sum()).sort("row"))`;
  return { kind: 'polars', code };
}

export const failuresQuery = (columns: Column[], conversion: Conversion): Step =>
  misfitsQuery(columns, (self, column) => fails(self, column, conversion));

/** The query for cells that convert, but likely not to what was meant, with what follows “3 cells”. */
export function doubtsOf(columns: Column[], conversion: Conversion): { query: Step; trouble: string } | undefined {
  const { to, format } = conversion;
  const kind = columns[0]?.kind ?? '';
  const where = (trouble: string, test: string) => ({
    trouble,
    query: misfitsQuery(columns, (self, column) => converted(self, column, conversion, false) + test),
  });
  if (to === 'float' && /^(text|integer|decimal)$/.test(kind))
    return where('may lose digits, which an exact decimal would keep', `.abs().is_between(${2 ** 53}, 1e38)`);
  // Polars reads a year of two digits as one in the first century, where the format wants four.
  const hasYear = (to === 'date' || to === 'datetime') && kind === 'text' && format.includes('%Y');
  return hasYear ? where('would fall before the year 100', '.dt.year() < 100') : undefined;
}
