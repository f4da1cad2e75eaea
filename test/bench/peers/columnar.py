"""The data and the peers of columnar-rows.ts. The first argument names a function, and the others are its own."""

import json
import os
import sys

import polars as pl


def in_groups(source, target, groups):
    rows = pl.scan_csv(source, try_parse_dates=True)
    count = rows.select(pl.len()).collect().item()
    rows.sink_parquet(target, row_group_size=max(1, count // int(groups)))


def as_arrow(source, target):
    pl.scan_csv(source, try_parse_dates=True).sink_ipc(target, compression="lz4")


def as_folder(source, target):
    os.mkdir(target)
    rows = pl.read_csv(source, try_parse_dates=True)
    for number, part in enumerate(rows.iter_slices(max(20, len(rows) // 100))):
        part.write_parquet(f"{target}/part-{number:03}.parquet")


def head(source):
    scan = pl.scan_ipc if source.endswith(".arrow") else pl.scan_parquet
    print(json.dumps(scan(source).head(20).collect().rows(), default=str))


def export(source, target, query):
    pl.scan_parquet(source).sql(query).sink_csv(target)


def needed_bytes(source, condition):
    """Of the chunks that meet a condition on DuckDB's reading of the footer. `last` is their group's greatest id."""
    import duckdb

    last = "max(try_cast(stats_max_value as bigint)) filter (path_in_schema = 'id') over (partition by row_group_id)"
    chunks = f"select *, {last} as last from parquet_metadata(?)"
    (size,) = duckdb.execute(f"select sum(total_compressed_size) from ({chunks}) where {condition}", [source]).fetchone()
    with open(source, "rb") as file:
        file.seek(-8, os.SEEK_END)
        print(size + int.from_bytes(file.read(4), "little"))


globals()[sys.argv[1]](*sys.argv[2:])
