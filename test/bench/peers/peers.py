"""The peers' side of the benchmark: `python peers.py TASK ARGUMENT…`. Each task imports only what it uses."""

import json
import sys
from itertools import islice

HEAD = 20
PAGE = 200


def print_heads(sheets):
    """The header and first rows of every sheet, with dates cut to their day."""
    print(json.dumps([[list(row) for row in rows] for rows in sheets], default=lambda day: str(day)[:10]))


def openpyxl_heads(source):
    import openpyxl

    book = openpyxl.load_workbook(source, read_only=True)
    print_heads(islice(sheet.iter_rows(values_only=True), HEAD + 1) for sheet in book)


def fastexcel_heads(source):
    import fastexcel

    book = fastexcel.read_excel(source)
    frames = (book.load_sheet(name, n_rows=HEAD).to_polars() for name in book.sheet_names)
    print_heads([frame.columns, *frame.rows()] for frame in frames)


def polars_count(source):
    import polars as pl

    print(pl.scan_csv(source).select(pl.len()).collect().item())


def polars_filter(source, target, condition):
    import polars as pl

    pl.scan_csv(source).filter(pl.sql_expr(condition)).sink_csv(target)


def polars_filter_and_add(source, target, condition):
    import polars as pl

    orders = pl.scan_csv(source).with_columns(total=pl.col("qty") * pl.col("price"))
    orders.filter(pl.sql_expr(condition)).sink_csv(target)


def polars_parquet(source, target):
    import polars as pl

    pl.scan_csv(source, try_parse_dates=True).sink_parquet(target)


def polars_ranks(source):
    """The exact distinct counts and quartiles of each column."""
    import polars as pl

    def figures(column):
        shares = (25, 50, 75) if column.dtype.is_numeric() else ()
        return {"distinct": column.n_unique(), **{f"p{share}": column.quantile(share / 100, "nearest") for share in shares}}

    print(json.dumps([figures(column) for column in pl.read_csv(source)]))


def polars_mapped(source, target, column, function, dtype):
    import warnings

    import polars as pl

    warnings.simplefilter("ignore")
    pl.scan_csv(source).with_columns(new=pl.col(column).map_elements(function, return_dtype=dtype)).sink_csv(target)


def polars_doubled(source, target):
    polars_mapped(source, target, "qty", lambda n: n * 2 if n > 3 else 0, int)


def polars_reversed(source, target):
    polars_mapped(source, target, "product", lambda text: text[::-1].title(), str)


def polars_xlsx(source, target):
    import polars as pl

    pl.read_excel(source, engine="calamine").write_csv(target)


def polars_read_xlsx(source):
    import polars as pl

    return pl.read_excel(source, engine="calamine")


def same_as_csv(book, source):
    import polars as pl
    from polars.testing import assert_frame_equal

    assert_frame_equal(polars_read_xlsx(book), pl.read_csv(source, try_parse_dates=True), check_exact=True)


def duckdb_sort(source, target, spill):
    import duckdb

    database = duckdb.connect(config={"memory_limit": "512MB", "temp_directory": spill})
    database.read_csv(source).order("price").write_csv(target)


def duckdb_limited(source, query, target, megabytes, spill):
    """Writes a query's rows in any order, to a file or to a table in a database file."""
    import duckdb

    is_table = target.endswith(".duckdb")
    config = {"memory_limit": f"{megabytes}MiB", "temp_directory": spill, "preserve_insertion_order": False}
    database = duckdb.connect(target if is_table else ":memory:", config=config)
    database.read_csv(source).create_view("orders")
    rows = database.sql(query)
    if is_table:
        rows.create("result")
    elif target.endswith(".parquet"):
        rows.write_parquet(target, compression="zstd")
    else:
        rows.write_csv(target)


def duckdb_first_rows(source, stored, query):
    """The size of the table that `duckdb_limited` has stored, and the first rows of a query over it."""
    import duckdb

    database = duckdb.connect(stored)
    database.execute("set enable_progress_bar = false")
    database.read_csv(source).create_view("orders")
    (count,) = database.execute("select count(*) from result").fetchone()
    rows = database.execute(f"{query} limit {PAGE}").fetchall()
    print(json.dumps({"count": count, "columns": len(rows[0]), "rows": dict(enumerate(rows))}, default=str))


def unordered_digest(source):
    """Sums up a file's rows, whatever their order, the names of their columns and the widths of their integers."""
    import polars as pl
    import polars.selectors as cs

    rows = pl.scan_parquet(source) if source.endswith(".parquet") else pl.scan_csv(source, infer_schema_length=10_000)
    rows = rows.with_columns(cs.integer().cast(pl.Int64))
    print(rows.select(pl.len(), pl.struct(pl.all()).hash().sum()).collect(engine="streaming").row(0))


def duckdb_summarize(source):
    import duckdb

    def figures(kind, count, least, most, mean, deviation):
        moments = {"mean": mean, "std": deviation} if kind in ("BIGINT", "DOUBLE") else {}
        return {"count": count, "min": least, "max": most, **moments}

    query = "select column_type, count, min, max, avg, std from (summarize from read_csv(?))"
    print(json.dumps([figures(*row) for row in duckdb.execute(query, [source]).fetchall()]))


def duckdb_diff(old, new, target):
    """A full join, and then what `skimsheet diff` writes for the rows that differ."""
    import duckdb

    database = duckdb.connect()
    database.execute("set enable_progress_bar = false")
    before, after = database.read_csv(old), database.read_csv(new)
    names = [name for name in before.columns if name != "id"]
    differs = [f"a.{name} is distinct from b.{name}" for name in names]
    cells = [
        f"if({test}, {{'column': '{name}', 'old': a.{name}::text, 'new': b.{name}::text}}, null)"
        for name, test in zip(names, differs)
    ]
    query = f"""
        select change, id, unnest(cells, recursive := true) from (
            select
                case when b.id is null then 'removed' when a.id is null then 'added' else 'changed' end as change,
                coalesce(a.id, b.id) as id,
                if(a.id = b.id, [cell for cell in [{", ".join(cells)}] if cell is not null], [null]) as cells
            from before a full join after b on a.id = b.id
            where a.id is null or b.id is null or {" or ".join(differs)}
        )"""
    database.sql(query).write_csv(target)


def duckdb_loaded(source):
    import duckdb

    database = duckdb.connect()
    database.execute("set enable_progress_bar = false")
    reader = "read_parquet" if source.endswith(".parquet") else "read_csv"
    database.execute(f"create table orders as from {reader}(?)", [source])
    return database


ADDED = "select *, qty * price as total from orders"
FILTERED = f"from ({ADDED}) where region = 'north' and total > 100"


def seven_queries(order):
    """The table after each action of the `steps` rows."""
    ordered = f"{FILTERED} order by {order}"
    return {
        "column": ADDED,
        "filter": FILTERED,
        "sort": ordered,
        "end": ordered,
        "second-column": f"select *, total * 0.8 as net {ordered}",
        "undo": ordered,
        "group": f"select day, count(*), sum(total) {FILTERED} group by day order by day",
    }


def duckdb_seven(source):
    """The milliseconds that each action takes to its count and one page: the last for `end`, and else the first."""
    from time import perf_counter

    database, times = duckdb_loaded(source), {}
    for action, query in seven_queries("price").items():
        start = perf_counter()
        if action != "end":
            (count,) = database.execute(f"select count(*) from ({query})").fetchone()
        database.execute(f"{query} limit {PAGE} offset {max(0, count - PAGE) if action == 'end' else 0}").fetchall()
        times[action] = 1000 * (perf_counter() - start)
    print(json.dumps(times))


def duckdb_answers(source):
    """What the app must show. Ties are broken by id, as a stable sort leaves them."""
    from functools import cache

    database = duckdb_loaded(source)

    @cache
    def table(query):
        (count,) = database.execute(f"select count(*) from ({query})").fetchone()
        rows = {}
        for first in (0, max(0, count - PAGE)):
            rows.update(enumerate(database.execute(f"{query} limit {PAGE} offset {first}").fetchall(), first))
        return {"count": count, "columns": len(rows[0]), "rows": rows}

    queries = {"source": "from orders", **seven_queries("price, id")}
    answers = {
        "tables": {action: table(query) for action, query in queries.items()},
        "products": database.execute(f"select product, count(*) n {FILTERED} group by 1 order by n desc").fetchall(),
        "quantity": database.execute(f"select sum(qty) {FILTERED}").fetchone()[0],
    }
    print(json.dumps(answers, default=str))


def polars_branches(source, target):
    import polars as pl

    choice = pl
    for at in range(200):
        choice = choice.when(pl.col("c0") == at).then(3 * at)
    pl.scan_csv(source).with_columns(x=choice.otherwise(-1)).sink_csv(target)


def polars_steps(source, target):
    import polars as pl

    rows = pl.scan_csv(source)
    for at in range(200):
        rows = rows.with_columns((pl.col(f"s{at - 1}" if at else "c0") + at).alias(f"s{at}"))
    rows.sink_csv(target)


def polars_wide_filter(source, target):
    import polars as pl

    pl.scan_csv(source).filter(pl.col("c0") > 500).sink_csv(target)


def polars_wide_sort(source, target):
    import polars as pl

    pl.scan_csv(source).sort("c0", maintain_order=True).sink_csv(target)


def polars_wide_describe(source):
    import polars as pl

    print(pl.read_csv(source).describe().write_csv())


def same_descriptions(ours, theirs):
    """Skimsheet prints a row for each column, and Polars a column."""
    import csv
    import math

    (_, *names), *figures = [row for row in csv.reader(open(theirs)) if row]
    described = list(csv.DictReader(open(ours)))
    assert [next(iter(row.values())) for row in described] == names
    for figure, *values in figures:
        name = {"null_count": "nulls", "25%": "p25", "50%": "p50", "75%": "p75"}.get(figure, figure)
        for row, value in zip(described, values):
            assert row[name] == value or math.isclose(float(row[name]), float(value)), (row, figure, value)


def digest(source, ordered_by=None):
    """Sums up a CSV's values and their order. With `ordered_by`, rows that tie in that column may change places."""
    import polars as pl

    rows = pl.scan_csv(source, infer_schema_length=10_000)
    # Skimsheet writes a computed float with the 15 digits that its grid shows.
    rows = rows.with_columns(pl.col(pl.Float64).round_sig_figs(15))
    columns = rows.collect_schema().names()
    placed = pl.struct("place", *([ordered_by] if ordered_by else columns))
    sums = rows.with_row_index("place").select(pl.len(), rows=pl.struct(columns).hash().sum(), order=placed.hash().sum())
    print(columns, sums.collect(engine="streaming").row(0))


globals()[sys.argv[1]](*sys.argv[2:])
