// Where a recorded result is not what Python Polars or LibreOffice gives for the same code. Each has its reason, and
// other code whose result is recorded in its place.
import { allEntries } from '../../../../engine/language/examples.ts';

const REFUSAL = 'raise ValueError';

const OLDER_SPELLINGS = {
  'pl.pearson_corr("qty", "price").round(6)': 'pl.corr("qty", "price").round(6)',
  'qty.prefix("old_")': 'pl.col("qty").name.prefix("old_")',
  'qty.suffix("_old")': 'pl.col("qty").name.suffix("_old")',
  '(10 / price).keep_name()': '(10 / pl.col("price")).name.keep()',
  'price.map_alias(lambda name: name.title())': 'pl.col("price").name.map(lambda name: name.title())',
  'price.clip_min(3)': 'pl.col("price").clip(lower_bound=3)',
  'price.clip_max(3)': 'pl.col("price").clip(upper_bound=3)',
  'region.map_dict({"north": 1})': 'pl.col("region").replace_strict({"north": 1}, default=None)',
  'price.shift_and_fill(0, n=1)': 'pl.col("price").shift(1, fill_value=0)',
  'pl.date_range(datetime(2024, 1, 1), datetime(2024, 1, 2), "12h", eager=True)':
    'pl.datetime_range(datetime(2024, 1, 1), datetime(2024, 1, 2), "12h", eager=True)',
};

/** Python fails or panics on these, and we give the answer that the documentation promises. */
const PYTHON_FAILS = {
  'np.isnan(pl.col("price"))': 'pl.col("price").is_nan()',
  'np.isinf(pl.col("price"))': 'pl.col("price").is_infinite()',
  'np.isfinite(pl.col("price"))': 'pl.col("price").is_finite()',
  'np.logical_not(pl.col("price"))': 'pl.col("price") == 0',
  'N.select(np.isnan(c("x")), np.logical_not(c("b")))': 'N.select(c("x").is_nan(), c("b").not_())',
  'N0.select(c("j").rolling_skew(3), k=c("j").rolling_kurtosis(4))':
    'N.select(c("j").rolling_skew(3), k=c("j").rolling_kurtosis(4)).clear()',
  'T0.select(c("t").dt.replace_time_zone("Europe/London", ambiguous=c("g")))':
    'T0.select(c("t").dt.replace_time_zone("Europe/London"))',
  'N.group_by("g", maintain_order=True).agg(c("j").rolling_sum(2, weights=[0.25, 0.75]))':
    'N.group_by("g", maintain_order=True).agg(c("j").shift() * 0.25 + c("j") * 0.75)',
  'N.group_by("g", maintain_order=True).agg(c("i").gather([0, 9, -9, -1], null_on_oob=True))':
    'N.group_by("g", maintain_order=True).agg("i").with_columns(c("i").list.gather([0, 9, -9, -1], null_on_oob=True))',
  'N.select(c("j").hist([1, 2, 4.5]))': 'N.select(c("j").hist([1.0, 2.0, 4.5]))',
  'N.select(pl.cum_fold(pl.lit(1, pl.Int64), lambda a, b: a + b, c("i", "j"), include_init=True))':
    'N.select(cum_fold=pl.struct(pl.lit(1, pl.Int64), c("i") + 1, c("j") + c("i") + 1))',
  'L.select(c("l").list.count_matches(c("k")))':
    'pl.concat(row.select(c("l").list.count_matches(c("k"))) for row in L.iter_slices(1))',
  'S.select(c("s").str.contains_any([]))': 'S.select(c("s").str.contains_any(pl.lit([], pl.List(pl.String))))',
};

const WE_REFUSE = {
  // A struct without fields is never what was meant, so we ask for a group.
  'S.select(c("s").str.extract_groups(r"\\w"))': REFUSAL,
  // Polars cannot call back for the names, and outside a `select` we do not know the columns.
  'e = cs.integer().name.map(lambda n: n + "!"); N.select(e)': REFUSAL,
};

/** A plain tuple serves all uses of Python's own class, and prints its items. */
const PLAINER = {
  'from pathlib import Path; Path("data/2024.csv.gz").parents':
    'from pathlib import Path; tuple(Path("data/2024.csv.gz").parents)',
};

/** Python needs connectorx to open a URI. Its built-in sqlite3 gives the same rows with nothing to install. */
const OTHER_DRIVER = {
  'pl.read_database_uri("SELECT region, manager FROM regions", "sqlite://regions.db")':
    'import sqlite3; pl.read_database("SELECT region, manager FROM regions", sqlite3.connect("regions.db"))',
};

/** No test asks a real model. Without a key, each call has the name and type of its result, and no answers. */
const MODELS = allEntries()
  .filter(({ vocabulary }) => vocabulary === 'llm')
  .map(({ name, entry }): [string, string] => [
    entry.example,
    name.endsWith('_embed')
      ? 'pl.Series("name", [None] * 4, pl.List(pl.Float64))'
      : 'pl.Series("prompt", [None] * 4, pl.String)',
  ]);

/** In a table a blank is a missing value, and not the zero that a spreadsheet takes it for. */
const BLANKS = {
  ...Object.fromEntries(
    ['IF(qty > 2, "many", "few")', 'CHAR(64 + qty)', 'REPT("*", qty)', 'MOD(-qty, 5)', 'DATE(2024, qty + 12, 0)'].map(
      (formula) => [formula, `IF(ISBLANK(qty), NA(), ${formula})`],
    ),
  ),
  'ISNA(qty)': 'ISBLANK(qty)',
  'IFERROR(price / (qty - 1), 0)': 'IF(ISBLANK(qty), 0, IFERROR(price / (qty - 1), 0))',
};

/** LibreOffice 7.4 has no such function, reads no such date, and knows no table by its name alone. */
const LIBREOFFICE_LACKS = {
  'COALESCE(qty, 0)': 'IF(ISBLANK(qty), 0, qty)',
  'TEXTBEFORE(code, "-")': 'LEFT(code, FIND("-", code) - 1)',
  'TEXTAFTER(code, "-", -1)': 'MID(code, FIND("-", code, FIND("-", code) + 1) + 1, 99)',
  'TEXTSPLIT(code, "-")': '"[""" & SUBSTITUTE(code, "-", """,""") & """]"',
  'XLOOKUP([@region], other[region], other[manager], "nobody")':
    'IFNA(INDEX(other[manager], MATCH([@region], other[region], 0)), "nobody")',
  'XMATCH([@region], other[region])': 'MATCH([@region], other[region], 0)',
  'LET(total, qty * price, IF(total > 100, total * 0.9, total))':
    'IF(ISBLANK(qty), NA(), IF(qty * price > 100, qty * price * 0.9, qty * price))',
  'DATEVALUE("22 May 2011")': 'DATEVALUE("May 22, 2011")',
  'VLOOKUP([@region], other, 2, FALSE)': 'VLOOKUP([@region], other[[region]:[since]], 2, FALSE)',
};

export const DEPARTURES = new Map<string, string>([
  ...[OLDER_SPELLINGS, PYTHON_FAILS, WE_REFUSE, PLAINER, OTHER_DRIVER, BLANKS, LIBREOFFICE_LACKS].flatMap(
    Object.entries,
  ),
  ...MODELS,
]);
