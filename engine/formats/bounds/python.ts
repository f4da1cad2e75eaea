/** Python that drops the totals and the notes, once blank lines are gone. It counts from the end, so any length will do. */
export const withoutFooter = (lines = 0): string[] =>
  lines > 0 ? [`.filter(pl.int_range(pl.len()) + ${lines} < pl.len())`] : [];
