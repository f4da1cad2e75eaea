# Functions as people paste them, one a line. lambdas.txt is what Python prints for this script.
# scripts/record.mjs writes it.
import math
from datetime import date, datetime, timedelta
import polars as pl

nan, inf = float("nan"), float("inf")
COLUMNS = {
    "int": [0, 1, -7, 15, 250, -1234567, 2**53 + 1, 2**63 - 1, -(2**63), None],
    "float": [0.0, -0.0, 0.5, -2.5, 2.675, 1.1, -1234567.891, 1e16, 1e-7, 1e300, inf, nan, None],
    "text": ["", "  ada KOVAC ", "o'neil-smith 3rd", "a,b,,c", "Straße ǆ ﬁn", "ΟΔΟΣ İı", "a😀b\uffff", "\x1c\x85x\ufeff\n", None],
    "numeral": ["12", " -7 ", "1_000", "1.50", "1e3", "$1,234.50", "٤٢", "²", "0x1f", "nan", "", None],
    "flag": [True, False, None],
    "day": [date(2024, 2, 29), date(1969, 12, 31), None],
    "moment": [datetime(2024, 3, 31, 2, 30, 15, 250000), datetime(1999, 12, 31), None],
    "list": [[3, 1, 3], [], [None, 5], None],
    "row": [{"a": 7, "b": -2, "s": "x"}, {"a": -7, "b": 0, "s": ""}, {"a": None, "b": 3, "s": None}],
}
NAMES = {0: "zero", 1: "one", -7: None, 15: "fifteen"}
RATE = 0.07


def grade(score):
    """A chain of conditions."""
    if score is None:
        return "none"
    elif score >= 100:
        label = "high"
    elif score > 0:
        label = "low"
    else:
        return None
    return label + "!"


def money(text: str) -> float | None:
    try:
        return float(text.replace("$", "").replace(",", ""))
    except (ValueError, AttributeError):
        return None
    finally:
        pass


def luhn(number):
    total = 0
    for at, digit in enumerate(reversed(str(abs(number)))):
        value = int(digit) * (2 if at % 2 else 1)
        total += value - 9 if value > 9 else value
    return total % 10 == 0


def size(count, units=("B", "KB", "MB")):
    at = 0
    while abs(count) >= 1024 and at < len(units) - 1:
        count /= 1024
        at += 1
    return f"{count:.1f} {units[at]}"


def letters(text):
    counts = {}
    for char in text.lower():
        if not char.isalpha():
            continue
        counts[char] = counts.get(char, 0) + 1
    return sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))[:2]


def checked(number):
    if number < 0:
        raise ValueError(f"negative: {number}")
    assert number != 1
    return number


CASES = [
    ("int", lambda n: n + 1),
    ("int", lambda n: n * n - 3),
    ("int", lambda n: -n),
    ("int", lambda n: abs(n)),
    ("int", lambda n: n // 4),
    ("int", lambda n: n // -4),
    ("int", lambda n: n // -1),
    ("int", lambda n: n % 4),
    ("int", lambda n: n % -4),
    ("int", lambda n: 100 // n),
    ("int", lambda n: -100 % n),
    ("int", lambda n: n / 3),
    ("int", lambda n: n / 49),
    ("int", lambda n: 1 / n),
    ("int", lambda n: n * RATE),
    ("int", lambda n: float(n)),
    ("int", lambda n: n == 9007199254740992.0),
    ("int", lambda n: 0 < n <= 15),
    ("int", lambda n: n in (0, 15, None)),
    ("int", lambda n: n or -1),
    ("int", lambda n: n and 10 // n),
    ("int", lambda n: not n),
    ("int", lambda n: max(n, 0)),
    ("int", lambda n: "even" if n % 2 == 0 else "odd"),
    ("int", lambda n: 0 if n is None else n),
    ("int", lambda n: NAMES[n]),
    ("int", lambda n: NAMES.get(n, "other")),
    ("int", lambda n: f"#{n}/" + str(n)),
    ("int", lambda n: (n**3, n**-2 if n else 0, divmod(n, -7), n << 70, n >> 2, n & 255, ~n)),
    ("int", lambda n: (n**20 / 3**600, n * 10**400 // 10**399)),
    ("int", lambda n: float(n * 10**300)),
    ("int", lambda n: (round(n, -1), round(n, -2), round(n / 2), math.floor(n), math.gcd(n, 30))),
    ("int", lambda n: f"{n:,} {n:08d} {n:+} {n:>6} {n:012,} {n:#x} {n:_b} {n:.2f} {n:e} {n=}"),
    ("int", lambda n: (hex(n), bin(n % 9), oct(n), str(n).zfill(5), "%05d|%-4s|%x" % (n, n, n))),
    ("int", lambda n: (isinstance(n, int), type(n).__name__, isinstance(n, (float, type(None))))),
    ("int", lambda n: (math.factorial(n % 25), math.prod([n, 2]), sum(int(d) for d in str(abs(n))))),
    ("int", grade),
    ("int", luhn),
    ("int", size),
    ("int", checked),
    ("int", str),
    ("float", lambda x: x * 1.8 + 32),
    ("float", lambda x: x / 3),
    ("float", lambda x: 1 / x),
    ("float", lambda x: -x),
    ("float", lambda x: abs(x)),
    ("float", lambda x: int(x)),
    ("float", lambda x: bool(x)),
    ("float", lambda x: x > 1),
    ("float", lambda x: x != x),
    ("float", lambda x: min(x, 1.0)),
    ("float", lambda x: max(0.0, x)),
    ("float", lambda x: x or 1.0),
    ("float", lambda x: (x // 0.1, x % 0.1, x // -2, x % -2, divmod(x, 1))),
    ("float", lambda x: (5 % x, -5 // x)),
    ("float", lambda x: (x**2, x**3, abs(x) ** 0.5, 1**x)),
    ("float", lambda x: (x**-5, (1 + RATE) ** 30)),
    ("float", lambda x: round(x)),
    ("float", lambda x: (round(x, 2), round(x, 0), round(x, -3))),
    ("float", lambda x: (math.ceil(x), math.trunc(x))),
    ("float", lambda x: (math.sqrt(x), round(math.log(x), 12))),
    ("float", lambda x: (math.isnan(x), x.is_integer(), math.copysign(1, x), math.isclose(x, 1.1))),
    ("float", lambda x: sum([x, 0.1, 0.2, 0.3, 1.0])),
    ("float", lambda x: f"{x} {x:.2e} {x:g} {x:.3} {x:10.4G} {x!r}"),
    ("float", lambda x: f"{min(x, 1e9):,.2f} {min(x, 1e9):.1%} {min(x, 1e9):+012,.1f} {min(x, 1e9):*^9.0f}"),
    ("float", lambda x: "%.3g %d%%" % (x, min(x, 1e9))),
    ("text", lambda s: s.upper()),
    ("text", lambda s: s.lower()),
    ("text", lambda s: s.strip()),
    ("text", lambda s: s.lstrip("a ").rstrip()),
    ("text", lambda s: s.replace("a", "$0")),
    ("text", lambda s: len(s)),
    ("text", lambda s: s.startswith("a") or s.endswith("d")),
    ("text", lambda s: "," in s),
    ("text", lambda s: s in "a,b,,cd"),
    ("text", lambda s: s < "a\uffff"),
    ("text", lambda s: s or "empty"),
    ("text", lambda s: s + "!" if s else None),
    ("text", lambda s: f"<{s}>"),
    ("text", lambda s: (s.title(), s.capitalize(), s.swapcase(), s.casefold())),
    ("text", lambda s: (s.split(), s.split(","), s.rsplit(",", 1), s.split(None, 1), s.splitlines())),
    ("text", lambda s: (s[::-1], s[:2], s[-3:], s[1::2], s * 2)),
    ("text", lambda s: s[1]),
    ("text", lambda s: s.split(",")[1]),
    ("text", lambda s: (s.find("b"), s.rfind("a"), s.find("a", 3), s.find("", 9), s.count(",", 2, -1), s.startswith("b", 2))),
    ("text", lambda s: (s.index("b"), s.rindex("b"))),
    ("text", lambda s: (s.partition(","), s.rpartition(","), s.removeprefix("a").removesuffix("c"))),
    ("text", lambda s: (s.center(9, "*"), s.center(8), s.ljust(7, "."), s.replace("", "-", 2), f"{s:>6.3}")),
    ("text", lambda s: (s.isupper(), s.islower(), s.istitle(), s.title().istitle(), s.isascii(), s.isspace(), s.isprintable())),
    ("text", lambda s: s.translate(str.maketrans("ab", "AB", ",'")).translate(str.maketrans({"ß": "ss"}))),
    ("text", lambda s: "".join(word[0].upper() for word in s.split())),
    ("text", lambda s: ("".join(filter(str.isalnum, s)), sorted(set(s).intersection("abc")), [ord(c) for c in s[:2]])),
    ("text", lambda s: "{0}|{name:^5}|{0!r}".format(s, name=len(s))),
    ("text", lambda s: s + 1),
    ("text", letters),
    ("text", str.title),
    ("numeral", int),
    ("numeral", float),
    ("numeral", money),
    ("numeral", lambda s: int(s, 16)),
    ("numeral", lambda s: (s.isdigit(), s.isdecimal(), s.isnumeric(), s.isalnum(), s.zfill(6))),
    ("flag", lambda b: not b),
    ("flag", lambda b: int(b)),
    ("flag", lambda b: "yes" if b else "no"),
    ("flag", lambda b: b == True),
    ("flag", lambda b: (b + b, b & True, b is True, str(b), f"{b:d}")),
    ("day", lambda d: (d.year, d.weekday(), d.isoformat(), d.strftime("%a %d %b %Y"), f"{d:%m/%y}", (d.month - 1) // 3 + 1)),
    ("day", lambda d: (d + timedelta(days=365), (date(2025, 1, 1) - d).days, d.replace(day=1), tuple(d.isocalendar()))),
    ("day", lambda d: d.replace(year=2023)),
    ("moment", lambda t: (str(t), t.date(), t.hour, (t - datetime(2000, 1, 1)).total_seconds())),
    ("list", lambda xs: (len(xs), list(xs), xs.to_list()[::-1])),
    ("list", lambda xs: sum(xs)),
    ("list", lambda xs: (xs.max(), xs[0], 3 in xs)),
    ("row", lambda r: r["a"] // r["b"]),
    ("row", lambda r: r["a"] % r["b"] if r["b"] else None),
    ("row", lambda r: f"{r['s']}-{r['a']}"),
    ("row", lambda r: (r["s"] or "none") + "!"),
    ("row", lambda r: r["c"]),
    ("row", lambda r: (r.get("c", 0), list(r), {**r, "b": 1}, "{a}/{b}".format(**r))),
]


def outcome_of(function):
    def outcome(value):
        try:
            return repr(function(value))
        except Exception as error:
            return type(error).__name__

    return outcome


for name, function in CASES:
    outcomes = pl.col("x").map_elements(outcome_of(function), return_dtype=pl.String, skip_nulls=False)
    print(" | ".join(pl.DataFrame({"x": COLUMNS[name]}).select(outcomes)["x"]))
