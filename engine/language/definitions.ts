// Functions that steps and formulas call without defining them. They are Python, so the same text runs and is printed.
import { HEADER_DEFINITIONS } from './header-definitions.ts';
import { NEAREST_DEFINITIONS } from './nearest-definitions.ts';
import { parseScript } from './syntax/parse.ts';
import { descendantsOf } from './syntax/walk.ts';

export const DEFINITIONS: ReadonlyMap<string, string> = new Map([
  [
    'exact_split',
    `def exact_split(value):
    """A float in two parts: whole units of 1e-8, which add up exactly, and the rest."""
    size = value.abs()
    # A large float has no room for eight decimals.
    scale = pl.when(size < 1e7).then(1e8).when(size < 1e11).then(1e4)
    scale = scale.when(size < 1e13).then(1e2).otherwise(1.0)
    steps = (value * scale).round().cast(pl.Int64, strict=False)
    units = steps.cast(pl.Int128) * (1e8 / scale).cast(pl.Int64)
    # What is only the float's own rounding error is dropped.
    rest = value - steps.fill_null(0) / scale
    return units, pl.when(rest.abs() >= size * 4e-16).then(rest)`,
  ],
  [
    'exact_cum_sum',
    `def exact_cum_sum(column):
    """The running total of a column of floats, which carries on past a null."""
    units, rest = [part.fill_null(0).cum_sum() for part in exact_split(column)]
    return (units.cast(pl.String) + "e-8").cast(pl.Float64) + rest`,
  ],
  [
    'exact_parts',
    `def exact_parts(columns):
    """The sum of the floats' units, the sum of their rests, and their count."""
    units, rests = zip(*[exact_split(value) for value in columns])
    if len(columns) == 1:
        return units[0].sum(), rests[0].sum(), columns[0].count()
    counts = [value.is_not_null() for value in columns]
    return pl.sum_horizontal(units), pl.sum_horizontal(rests), pl.sum_horizontal(counts)`,
  ],
  [
    'exact_sum',
    `def exact_sum(*columns):
    """The sum of one column of floats, or of several in each row."""
    units, rest, count = exact_parts(columns)
    return (units.cast(pl.String) + "e-8").cast(pl.Float64) + rest`,
  ],
  [
    'exact_mean',
    `def exact_mean(*columns):
    """The mean of one column of floats, or of several in each row."""
    units, rest, count = exact_parts(columns)
    count = pl.when(count > 0).then(count).cast(pl.Float64)
    return units.cast(pl.Float64) / (count * 1e8) + rest / count`,
  ],
  [
    'dictionary_key',
    String.raw`def dictionary_key(text):
    """Text that sorts without regard to case and accents, and with numbers by value."""
    # The "when" only spares plain ASCII the slow work.
    bare = pl.when(text.str.len_bytes() > text.str.len_chars()).then(text)
    bare = bare.str.normalize("NFKD").str.replace_all(r"\p{Mn}", "").str.to_lowercase()
    letters = ["ß", "æ", "œ", "ø", "ł", "đ", "ð", "ħ", "ı", "ς", "’", "–"]
    spelt = ["ss", "ae", "oe", "o", "l", "d", "d", "h", "i", "σ", "'", "-"]
    bare = bare.str.replace_many(letters, spelt).fill_null(text.str.to_lowercase())
    # The backtick puts a number after punctuation and before letters.
    part = pl.element()
    padded = pl.when((part >= "0") & (part < ":")).then("${'`'}" + part.str.zfill(20))
    parts = bare.str.extract_all("[0-9]+|[^0-9]+")
    return parts.list.eval(padded.otherwise(part)).list.join("")`,
  ],
  ...HEADER_DEFINITIONS,
  ...NEAREST_DEFINITIONS,
]);

/** The definitions of the functions that some code calls and does not define, each after those that it calls. */
export function definitionsFor(code: string): string[] {
  const parts = descendantsOf(parseScript(code));
  const uses = (name: string) => parts.some((part) => part.is === 'name' && part.name === name);
  const defines = (name: string) => parts.some((part) => part.is === 'def' && part.name === name);
  const lacking = [...DEFINITIONS].filter(([name]) => uses(name) && !defines(name));
  return [...new Set(lacking.flatMap(([, definition]) => [...definitionsFor(definition), definition]))];
}
