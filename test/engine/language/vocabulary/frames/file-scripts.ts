export const FILES = {
  'in/a.csv': 'n\n1\n',
  'in/b (2).csv': 'n\n2\n',
  'in/.hidden.csv': 'n\n3\n',
  'in/deep/c[1].csv': 'n\n4\n',
  'in/notes.txt': 'x',
};

export const OPENING = 'import sys\nimport polars as pl\nfrom functools import partial\nfrom pathlib import Path\n';

// Python prints a path in its system's own way.
const ON_WINDOWS = process.platform === 'win32';
const PATH = ON_WINDOWS ? 'WindowsPath' : 'PosixPath';
const native = (text: string) => (ON_WINDOWS ? text.replaceAll('/', '\\') : text);

/** A title, a script that runs among the `FILES`, and what it prints. */
export const PRINTED: [string, string, string][] = [
  [
    'what a `with` has set ends with it, also after an error',
    `s = pl.Series([1.5])
def cell(): return str(s).split()[-2]
try:
    with pl.StringCache(), pl.Config(float_precision=2):
        later = pl.Config(float_precision=3, apply_on_context_enter=True)
        with later: print(cell())
        print(cell())
        raise ValueError
except ValueError:
    print(cell())
with pl.SQLContext(a=s) as context: print(context.register("b", s).tables())
print(context.tables())`,
    "1.500\n1.50\n1.5\n['a', 'b']\n['a']\n",
  ],
  [
    'the parts of a path',
    `for text in ["a/b.tar.gz", ".env", "a.", "/", "", "a//./b/", "../x.csv"]:
    p = Path(text)
    print(p, [p.name, p.stem, p.suffix], p.parent, len(p.parents))`,
    native(`a/b.tar.gz ['b.tar.gz', 'b.tar', '.gz'] a 2
.env ['.env', '.env', ''] . 1
a. ['a.', 'a.', ''] . 1
/ ['', '', ''] / 0
. ['', '', ''] . 0
a/b ['b', 'b', ''] a 2
../x.csv ['x.csv', 'x', '.csv'] .. 2
`),
  ],
  [
    'joining and comparing paths',
    `p = "a" / Path("b")
p /= "c.csv"
print(f"{p}", p / "/etc", p.with_suffix(""), p == Path("a", "b/c.csv"), p == str(p), isinstance(p, Path))
print(sorted([Path("a b"), Path("a/b")]), {p: 1}[Path(str(p))])`,
    `${native('a/b/c.csv /etc a/b/c')} True False True\n[${PATH}('a/b'), ${PATH}('a b')] 1\n`,
  ],
  [
    'patterns',
    `for pattern in ["*.csv", "*(2).csv", "[!ab.]*", "{a,b}.csv", "**/c*", "*/*.csv", "none/*"]:
    print([p.name for p in sorted(Path("in").glob(pattern))])`,
    `['.hidden.csv', 'a.csv', 'b (2).csv']
['b (2).csv']
['deep', 'notes.txt']
[]
['c[1].csv']
['c[1].csv']
[]
`,
  ],
  [
    'files that are added to one',
    `out = Path("out") / "all" / "n.csv"
out.parent.mkdir(parents=True, exist_ok=True)
for path in sorted(Path("in").rglob("[abc]*.csv")):
    with open(path, "rb") as source, out.open("a", newline="", encoding="utf-8") as file:
        pl.read_csv(source).with_columns(of=pl.lit(path.stem)).write_csv(file, include_header=file.tell() == 0)
print(open(out).read(), end="")
pl.read_csv(out).write_parquet(out.with_suffix(".parquet"))
print(pl.scan_parquet([out.with_suffix(".parquet")] * 2).collect().height)`,
    'n,of\n1,a\n2,b (2)\n4,c[1]\n6\n',
  ],
  [
    'what the system refuses',
    `def closed():
    with open("x", "w") as file:
        return file
for act in [Path("in").mkdir, Path("p/q").mkdir, lambda: open("in/a.csv", "x"), lambda: closed().write("x")]:
    try:
        act()
    except (OSError, ValueError) as error:
        print(type(error).__name__)`,
    'FileExistsError\nFileNotFoundError\nFileExistsError\nValueError\n',
  ],
  [
    'partial',
    `def scaled(value, by, plus=0):
    return value * by + plus
read = partial(pl.read_csv, new_columns=["m"])
twice = partial(scaled, by=2, plus=1)
print(twice(1, plus=5), partial(scaled, 3)(4), partial(pl.col, "m")().meta.output_name())
print(read("in/a.csv").select(pl.col("m").map_elements(twice, return_dtype=pl.Int64).pipe(twice)).item())`,
    '7 12 m\n7\n',
  ],
];
