/** Python, and its last value as text. */
export const SCRIPTS: [string, string][] = [
  [
    '[not 0 and 0, not 1 == 2, -2 ** 2, 2 ** 3 ** 2, 2 ** -1, 1., 1 < 2 < 2, 1 | 2 ^ 3 & 4]',
    '[0, True, -4, 512, 0.5, 1.0, False, 3]',
  ],
  [
    '[7 // -2, -7 % 3, 7.5 // 2, -7.5 % 2, 4 / 2, True + True, 10 ** 20 + 1, 1 == 1.0, 1e16, 1e-5]',
    '[-4, 2, 3.0, 0.5, 2.0, 2, 100000000000000000001, True, 1e+16, 1e-05]',
  ],
  [
    String.raw`[r"\d\"", "\x41\u00e9\101\q", 'a' "b", """x"y""", b"\xff"]`,
    String.raw`['\\d\\"', 'AéA\\q', 'ab', 'x"y', b'\xff']`,
  ],
  [
    `w = 7; f"{{{1234.5:>{w + 2},.1f}}} {'a'!r} {w=} {0.125:.2f} {255:#06x} {1e21:.0f} {12345.678:.3g} {-5:+05d} {9.99:.1e}"`,
    "{  1,234.5} 'a' w=7 0.12 0x00ff 1000000000000000000000 1.23e+04 -0005 1.0e+01",
  ],
  [
    'd = datetime.fromisoformat("2024-01-01T23:00-05:30"); [d.hour, d.day, str(d + timedelta(hours=1)), str(pl.select(pl.lit(d)).item())]',
    "[23, 1, '2024-01-02 00:00:00-05:30', '2024-01-02 04:30:00+00:00']",
  ],
  ['"%s is %5.1f%% of %03d" % ("a", 12.34, 7)', 'a is  12.3% of 007'],
  ['x = list(range(6)); [x[-1], x[1:-1:2], x[::-1][:2], "a😀c"[1:], (1, 2)[5:]]', "[5, [1, 3], [5, 4], '😀c', ()]"],
  ['a, (b, *c), d = 1, [2, 3, 4], 5; [a, b, c, d, *c]', '[1, 2, [3, 4], 5, 3, 4]'],
  ['{k: [n * v for n in range(3) if n] for k, v in {"a": 1, **{"b": 2}}.items()}', "{'a': [1, 2], 'b': [2, 4]}"],
  [
    'def f(a, b: int = 2, *rest, c, d=4, **more) -> list:\n  """Help."""\n  return [a, b, rest, c, d, more]\nf(1, *[5, 6], c=3, **{"e": 0})',
    "[1, 5, (6,), 3, 4, {'e': 0}]",
  ],
  [
    'def counter():\n  n = 0\n  def up():\n    nonlocal n\n    n += 1\n    return n\n  return up\nup = counter(); up(); up()',
    '2',
  ],
  [
    'r = []\nfor n in range(9):\n  if n == 1: continue\n  elif n > 2:\n    break\n  r += [n]\nelse:\n  r = None\nwhile len(r) < 3: r.append(\\\n 9)\nr',
    '[0, 2, 9]',
  ],
  [
    'r = []\nfor s in ["1", "x", None]:\n  try:\n    r.append(int(s))\n  except (KeyError, ValueError) as e:\n    r.append("bad")\n  except TypeError:\n    r.append("none")\n  else:\n    r.append("ok")\n  finally:\n    r.append(0)\nr',
    "[1, 'ok', 0, 'bad', 0, 'none', 0]",
  ],
  ['try:\n  df.select("nope")\nexcept pl.exceptions.ColumnNotFoundError:\n  r = "caught"\nr', 'caught'],
  [
    'try:\n  df.select(pl.col("name").cast(pl.Int64))\nexcept pl.exceptions.InvalidOperationError:\n  r = "caught"\nr',
    'caught',
  ],
  ['try:\n  raise KeyError("k")\nexcept LookupError:\n  r = 1\nr', '1'],
  [
    'd = {"__proto__": 1, 2024: 2, "constructor": 3}; d[1.0] = 4; del d[2024]; [d, 1 in d, "toString" in d]',
    "[{'__proto__': 1, 'constructor': 3, 1.0: 4}, True, False]",
  ],
  [
    'import datetime as dt; from polars import col as c, Int8; df.select(c("qty").cast(Int8)).schema["qty"] == pl.Int8 and str(dt.date(2024, 1, 31) + dt.timedelta(30))',
    '2024-03-01',
  ],
  [
    'z = ZoneInfo("Europe/Paris"); str(datetime(2024, 3, 30, 12, tzinfo=z) + timedelta(days=1))',
    '2024-03-31 12:00:00+02:00',
  ],
  [
    '[df["day"][0], df["at"].max(), df["wait"][0], df["clock"][0]]',
    '[datetime.date(2024, 1, 15), datetime.datetime(2024, 3, 4, 8, 15, 30, 250000), datetime.timedelta(seconds=5400), datetime.time(9, 30)]',
  ],
  [
    '[isinstance(pl.col("a"), pl.Expr), isinstance(df, pl.LazyFrame), isinstance(True, int), isinstance(df.schema["at"], pl.Datetime), type(1) is int]',
    '[True, False, True, True, True]',
  ],
  ['a = [{1: "x"}, {1, 2}, [0]]; d, s, l = a; d |= {1.0: "y"}; s -= {1}; l *= 2; a', "[{1: 'y'}, {2}, [0, 0]]"],
  ['b = b"abc"; [len(b), b[0], b[:-1] + b"!", b"bc" in b, 100 in b, bool(b"")]', "[3, 97, b'ab!', True, False, False]"],
  ['df[:, ::6].columns', "['name', 'day', 'point']"],
  ['[{1, 2} >= {1}, {1} < {1}, sorted({1, 2, 3} - {2})]', '[True, False, [1, 3]]'],
  ['df.rename(str.upper).columns[:2]', "['NAME', 'REGION']"],
  ['df.select(1 < pl.col("qty"), 1 - pl.col("price")).columns', "['qty', 'literal']"],
  [
    'e = pl.when(pl.col("qty") == -1).then(0)\nfor n in range(150):\n  e = e.when(pl.col("qty") == n).then(n * 2)\ndf.select(e).to_series().to_list()',
    '[4, 2, None, 24]',
  ],
];
