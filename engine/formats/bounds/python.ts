/** Polars reads a blank line or an empty row as a row of nulls. This Python drops those. */
export const WITHOUT_EMPTY_ROWS = '.filter(pl.any_horizontal(pl.all().is_not_null()))';

/** Python that drops the totals and the notes, once blank lines are gone. It counts from the end, so any length will do. */
export const withoutFooter = (lines = 0): string[] =>
  lines > 0 ? [`.filter(pl.int_range(pl.len()) + ${lines} < pl.len())`] : [];
