"""The Python side of cluster.spec.ts: `python cluster.py TASK ARGUMENT…`."""

import sys
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import polars as pl
from polars.testing import assert_frame_equal


def make_typed(folder):
    """Parquet files with the values that pandas would change. One file is empty, and one lacks a column."""
    Path(folder).mkdir()
    for file, rows in enumerate([40, 0, 25, 31]):
        n = [file * 100 + row for row in range(rows)]

        def column(dtype, *values):
            return pl.Series([values[each % len(values)] for each in n], dtype=dtype)

        df = pl.DataFrame({
            "n": pl.Series(n, dtype=pl.Int64),
            "big": column(pl.Int64, 2**53, 2**53 + 1, None, -(2**63), 2**63 - 1),
            "unsigned": column(pl.UInt64, 2**64 - 1, None, 1),
            "small": column(pl.Int8, 1, 2, 3, None, 4, 5, 6),
            "float": column(pl.Float64, 0.0, -0.0, float("nan"), None, 1.5, -float("nan"), float("inf")),
            "money": column(pl.Decimal(30, 4), Decimal("12345678901234567890.1234"), None),
            "at": column(pl.Datetime("ns", "Asia/Tokyo"), datetime(2024, 1, 1), None, datetime(1900, 5, 5)),
            "kind": column(pl.Categorical, *f"abcdefg{file}", None),
            "text": column(pl.String, "", None, "é"),
            "list": column(pl.List(pl.Int64), [2**53 + 1, None], [], None),
            "struct": column(pl.Struct({"a": pl.Boolean}), {"a": None}, None, {"a": True}),
        })
        (df.drop("text") if file == 2 else df).write_parquet(f"{folder}/{file}.parquet")


def compare(parts, local):
    """The parts hold the rows of the local export, in any order, with the same types."""
    expected = pl.read_parquet(local)
    files = sorted(Path(parts).glob("part-*"))
    read = lambda file: pl.read_csv(file, schema=expected.schema) if file.suffix == ".csv" else pl.read_parquet(file)
    found = pl.concat(map(read, files))
    assert expected.height > 0
    by_text = lambda df: df.sort(pl.selectors.all().exclude("list", "struct").cast(pl.String).str.replace("^-0.0$", "0.0"))
    assert_frame_equal(by_text(found), by_text(expected), check_exact=True)


globals()[sys.argv[1]](*sys.argv[2:])
