// The text of a script for a Dask cluster, as it is put together.
import { indentedCode } from '../../language/python/edits.ts';
import { called, indented } from '../../model/python-text.ts';
import { ESCAPING } from './escaping.ts';

/** Python for a list of parts, and the methods that are still to be called on each. */
export interface Pending {
  parts: string;
  links: string[];
  /** The further tables that the links name, each with Python for what goes with each part. */
  uses: ReadonlyMap<string, string>;
}

const TASKS = `def computed(stage, *tables):
    return stage(*(table() if callable(table) else table.lazy() for table in tables)).collect()


def each(stage, *tables):
    """One task for each part. A part is a table, or a function that reads a file."""
    return [dask.delayed(computed)(stage, *parts) for parts in zip(*tables)]`;

const FITTED = `def fitted(read, path, schema, optional):
    """A file's rows with the recipe's columns, so that all parts have the same types."""
    known = {name: dtype for name, dtype in schema.items() if dtype is not None}
    df = read(path)
    missing = schema.keys() - df.collect_schema().keys() - set(optional)
    if missing and df.head(1).collect().height:
        raise ValueError(f"{path} lacks the columns {sorted(missing)}")
    df = pl.concat([pl.LazyFrame(schema=known), df], how="diagonal_relaxed")
    for name, dtype in df.collect_schema().items():
        if dtype != known.get(name, dtype):
            raise TypeError(f"{path}: the column {name} is {dtype}, not {known[name]}")
    return df.select(pl.selectors.by_name(*schema))`;

// Dask shuffles pandas frames, whose types are not Polars', so the rows travel as opaque Arrow bytes.
const SHUFFLE = `def packed(df, place, keys, buckets):
    """A row for each bucket of keys, with its rows as Arrow bytes, which keep every type."""
    plain = keys(df).with_columns(pl.selectors.by_dtype(pl.Categorical, pl.Enum).cast(pl.String))
    groups = dict(df.group_by(plain.hash_rows().rename("\\0bucket") % buckets))
    blobs = [rows.write_ipc(None, compression="lz4").getvalue() for rows in groups.values()]
    return pd.DataFrame({
        "bucket": pd.array([bucket for bucket, in groups], "int64[pyarrow]"),
        "place": pd.array([place] * len(blobs), "int64[pyarrow]"),
        "rows": pd.array(blobs, "large_binary[pyarrow]"),
    })


def unpacked(packs, empty):
    return pl.concat([empty, *map(pl.read_ipc, packs.sort_values("place")["rows"])])


def shuffled(parts, keys, count):
    """\`count\` parts, with equal keys in the same one. A key's rows keep their order."""
    packs = [dask.delayed(packed)(df, place, keys, 4 * count) for place, df in enumerate(parts)]
    meta = packed(pl.DataFrame(schema={"key": pl.Int8}), 0, lambda df: df, 1)
    moved = dd.from_delayed(packs, meta=meta).shuffle("bucket", npartitions=count)
    empty = parts[0].clear()
    return [dask.delayed(unpacked)(packs, empty) for packs in moved.to_delayed()]`;

const REPEATS = `def first_match(keys, repeats):
    """The least of the repeated keys that a part has. The part is read only if a key repeats."""
    if repeats.collect().is_empty():
        return repeats
    names = keys.collect_schema().names()
    return repeats.join(keys, on=names, how="semi").sort(names).head(1)


def repeat_warning(opening, names, matches):
    found = pl.concat(matches).sort(pl.selectors.starts_with("key_"))
    if found.is_empty():
        return None
    first = found.row(0, named=True)
    key = " and ".join(f"{name} “{first[f'spelt_{at}']}”" for at, name in enumerate(names))
    return f"{opening}, but {first['rows']:,} rows have {key}. Their matches are repeated, so sums count them more than once."`;

const WRITING = `def write(df, path, csv, escapes):
    df, formulas = escaped(df) if csv and escapes else (df, 0)
    (df.lazy().sink_csv if csv else df.lazy().sink_parquet)(path, mkdir=True)
    return df.height, formulas


def matches(place):
    """The files of a path, a folder, a URL or a glob, as a worker sees them."""
    system, path = fsspec.url_to_fs(place)
    found = sorted(system.find(path) if system.exists(path) else system.glob(path))
    return [system.unstrip_protocol(path) if "://" in place else path for path in found]


def finish(out):
    fsspec.open(f"{out}/_SUCCESS", "wb").open().close()`;

const FILES_ARGUMENT = `
    parser.add_argument("files", nargs="*", type=place, help="files, folders, URLs or globs, in place of FILES")`;

const FILES_GIVEN = `
        files = [] if args.files else FILES
        for pattern in args.files:
            found = client.submit(matches, pattern, pure=False).result()
            found = [path for path in found if os.path.basename(path)[0] not in "._"]
            files += found or parser.error(f"no file is at {pattern}")`;

const mainOf = (takesFiles: boolean): string => `def main():
    def place(text):
        return text if "://" in text else os.path.abspath(text)

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scheduler", help="the scheduler's address, as tcp://HOST:PORT")
    parser.add_argument("out", type=place, help="a new folder or URL that the workers can write to")${takesFiles ? FILES_ARGUMENT : ''}
    parser.add_argument("--csv", action="store_true", help="write CSV, not Parquet")
    parser.add_argument("--no-escape-formulas", dest="escapes", action="store_false", help="put no ' before formulas in CSV")
    parser.add_argument("--parts", type=int, help="how many parts a step with keys makes")
    args = parser.parse_intermixed_args()
    if not urlsplit(args.scheduler).hostname:
        parser.error("give the scheduler's address as tcp://HOST:PORT")
    with Client(args.scheduler) as client:
        if len(set(client.run(lambda: pl.__version__).values())) > 1:
            parser.error("the workers have different versions of Polars")
        if client.submit(matches, args.out, pure=False).result():
            parser.error(f"{args.out} is not empty")${takesFiles ? FILES_GIVEN : '\n        files = FILES'}
        parts, checks = recipe(files, max(1, args.parts or min(len(files), 200)))
        paths = [f"{args.out}/part-{at:05}.{'csv' if args.csv else 'parquet'}" for at in range(len(parts))]
        writes = [dask.delayed(write)(df, path, args.csv, args.escapes) for df, path in zip(parts, paths)]
        written, warnings = dask.compute(writes, checks)
        client.submit(finish, args.out, pure=False).result()
    rows, formulas = [sum(counts[at] for counts in written) for at in (0, 1)]
    if formulas:
        warnings.append(f"Cells that a spreadsheet would run got ' in front: {formulas:,}.")
    for warning in filter(None, warnings):
        print(f"warning: {warning}", file=sys.stderr)
    print(f"Wrote {rows:,} rows in {len(paths):,} files to {args.out}")


if __name__ == "__main__":
    main()`;

export const HEADING = `"""Runs a Skimsheet recipe on a Dask cluster: python THIS.py tcp://HOST:PORT OUT

The workers need polars, pandas and pyarrow, and must reach the files and OUT."""`;

export class Program {
  /** The functions and tables at the top of the script. */
  readonly blocks: string[] = [];
  readonly #lines: string[] = [];
  /** Python for the tasks that give a warning, or None. */
  readonly #checks: string[] = [];
  readonly #counts = new Map<string, number>();

  /** A name of the script's own, such as `stage_2`. */
  name(stem: string): string {
    this.#counts.set(stem, (this.#counts.get(stem) ?? 0) + 1);
    return `${stem}_${this.#counts.get(stem)}`;
  }

  /** Adds a line to the function that makes the tasks, and gives its variable. */
  assign(stem: string, code: string): string {
    const name = this.name(stem);
    this.#lines.push(`${name} = ${code}`);
    return name;
  }

  /** Makes a task of each part's pending methods, and gives the variable of their results. */
  run({ parts, links, uses }: Pending): string {
    const stage = this.name('stage');
    const chain = links.length > 0 ? `(\n${indentedCode(`df\n${links.join('\n')}`)}\n)` : 'df';
    this.blocks.push(`def ${stage}(${['df', ...uses.keys()].join(', ')}):\n${indentedCode(`return ${chain}`)}`);
    return this.assign('parts', called('each', [stage, parts, ...uses.values()]));
  }

  /** `keys` are the methods that give a table of the keys. */
  shuffle(pending: Pending, keys: string): Pending {
    const [parts, name] = [this.run(pending), this.name('keys')];
    this.blocks.push(`def ${name}(df):\n${indentedCode(`return df${keys}`)}`);
    return { parts: this.assign('parts', `shuffled(${parts}, ${name}, count)`), links: [], uses: new Map() };
  }

  /** Warns if one of the `repeats` of a lookup table is among the `keys`. `names` is Python for the key's columns. */
  warnOfMatches(repeats: Pending, keys: Pending, opening: string, names: string): void {
    const all = this.assign('repeats', `dask.delayed(pl.concat)(${this.run(repeats)})`);
    const uses = new Map(keys.uses).set('_repeats', `repeat(${all})`);
    const matches = this.run({ ...keys, links: [...keys.links, '.pipe(first_match, _repeats)'], uses });
    this.#checks.push(this.assign('check', called('dask.delayed(repeat_warning)', [opening, names, matches])));
  }

  /** All that follows the recipe's own functions, for the parts of its result. */
  ending(parts: string, takesFiles: boolean): string[] {
    const lines = [...this.#lines, `return ${parts}, [${this.#checks.join(', ')}]`];
    const recipe = `def recipe(files, count):\n${indented(lines.join('\n'))}`;
    const some = [...(this.#counts.has('keys') ? [SHUFFLE] : []), ...(this.#checks.length > 0 ? [REPEATS] : [])];
    return [recipe, TASKS, FITTED, ...some, ESCAPING, WRITING, mainOf(takesFiles)];
  }

  get imports(): { standard: string[]; installed: string[] } {
    const shuffles = this.#counts.has('keys');
    return {
      standard: [
        'import argparse',
        'import os',
        'import sys',
        'from functools import partial',
        ...(this.#counts.has('whole') || this.#checks.length > 0 ? ['from itertools import repeat'] : []),
        'from urllib.parse import urlsplit',
      ],
      installed: [
        'import dask',
        ...(shuffles ? ['import dask.dataframe as dd', 'import pandas as pd'] : []),
        'import fsspec',
        'from distributed import Client',
      ],
    };
  }
}
