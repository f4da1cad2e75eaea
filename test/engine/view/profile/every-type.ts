/** Python for a table with a column of each kind. */
export const EVERY_TYPE = `pl.DataFrame({
  "*": [1, 2, 3, 4], "big": [9007199254740993, 9007199254740995, 9007199254740993, None],
  "odd": [float("nan"), float("-inf"), 1.5, None], "money": ["0.10", "0.20", "0.30", None],
  "day": [date(2024, 1, 1), date(2024, 1, 2), None, None], "text": ["b", "", "a", "b"],
  "flag": [True, False, True, True], "list": [[1], [1], [], None], "none": [None] * 4,
}).with_columns(pl.col("money").cast(pl.Decimal(10, 2)), blank=pl.lit(None, pl.Float64))`;

/** Its columns' figures, a line each. */
export const FIGURES_FILE = new URL('every-type.txt', import.meta.url);
