// The Python that puts `'` before the cells of a CSV part that a spreadsheet would run, by the rule of a local export.
import { FORMULA_PATTERNS, LONGEST_FORMULA } from '../../model/formula-cells.ts';
import { quoteText } from '../../model/quote-text.ts';

const SPACES = String.raw`\s\uFEFF--\x85`;

/** The classes that hold other characters in Polars than in JavaScript. Polars allows a class within a class. */
const CLASSES: Record<string, string> = { d: '[0-9]', w: '[0-9A-Za-z_]', s: `[${SPACES}]`, S: `[^${SPACES}]` };

const patternCode = ({ source, dotAll }: RegExp): string =>
  quoteText((dotAll ? '(?s)' : '') + source.replace(/\\(.)/g, (all, letter: string) => CLASSES[letter] ?? all));

const { guarded, equals, signed, callOrLink } = FORMULA_PATTERNS;

export const ESCAPING = `def would_run(cell):
    """Whether a spreadsheet would take a text for a formula."""
    has = cell.str.slice(0, ${LONGEST_FORMULA}).str.contains
    guarded = cell.str.contains(${patternCode(guarded)})
    equals = has(${patternCode(equals)})
    signed = has(${patternCode(signed)})
    call_or_link = has(${patternCode(callOrLink)})
    return ~guarded & (equals | signed & call_or_link)


def escaped(df):
    """The table with ' before each such cell and header, and the number of those cells."""
    def marked(texts):
        cell = pl.first().cast(pl.String)
        found = texts.to_frame().select(cell.alias("cell"), runs=would_run(cell))
        result = found.select(pl.when("runs").then("'" + pl.col("cell")).otherwise("cell"))
        return result.to_series(), found["runs"].sum()

    names, _ = marked(pl.Series(df.columns, dtype=pl.String))
    columns = [marked(one) if one.dtype in (pl.String, pl.Categorical, pl.Enum) else (one, 0) for one in df]
    table = pl.DataFrame([one.rename(name) for name, (one, _) in zip(names, columns)])
    return table, sum(count for _, count in columns)`;
