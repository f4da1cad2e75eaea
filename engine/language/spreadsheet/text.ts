import { escapeRegex } from '../../model/column.ts';
import { joined } from '../terms/arithmetic.ts';
import { counted } from '../terms/integers.ts';
import { py } from '../terms/python.ts';
import type { Meaning, Term } from '../terms/term.ts';
import type { Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define } from './define.ts';
import { formatted } from './formats/formatted.ts';

const text = arg.text;
const lessOne = ({ constant, node }: Term): Node =>
  typeof constant === 'bigint' ? py`${constant - 1n}` : py`${node} - 1`;

/** The wildcards of a column as a pattern, like `wildcards` below. */
const patternsIn = (sought: Node): Node => {
  const [signs, parts] = [
    ['~~', '~*', '~?', '*', '?', ...'\\^$.+()[]{}|'],
    ['~', '\\*', '\\?', '.*', '.', ...[...'\\^$.+()[]{}|'].map(escapeRegex)],
  ];
  return py`${sought}.str.replace_many([${signs}], [${parts}])`;
};

/** How many characters come before the first match. */
function lengthBefore(within: Node, sought: Term, exact: boolean): Node {
  const upTo = (pattern: Node) => py`${within}.str.extract(${pattern}).str.len_chars()`;
  if (typeof sought.constant === 'string')
    return upTo(py`${`(?s)^(.*?)${exact ? escapeRegex(sought.constant) : `(?i)${wildcards(sought.constant)}`}`}`);
  const cased = (text: Node) => (exact ? text : py`${text}.str.to_lowercase()`);
  const [rest, part] = [cased(within), cased(sought.text)];
  const before = py`pl.when(${part} == "").then(0).otherwise(${rest}.str.split(${part}).list.first().str.len_chars())`;
  const plainly = py`pl.when(${rest}.str.contains(${part}, literal=True)).then(${before})`;
  if (exact) return plainly;
  // A pattern for each row is slow, so only the rows with a wildcard have one.
  const isWild = py`${sought.text}.str.contains("[*?~]")`;
  const pattern = py`pl.when(${isWild}).then("(?s)^(.*?)(?i)" + ${patternsIn(sought.text)})`;
  return py`pl.when(${isWild}).then(${upTo(pattern)}).otherwise(${plainly})`;
}

/** The position of the first match from `start` on, counted in characters from 1. */
function position(within: Node, sought: Term, start: Term, exact: boolean): Meaning {
  const rest =
    start.constant === 1n
      ? within
      : py`pl.when(${within}.str.len_chars() >= ${start.node}).then(${within}.str.slice(${lessOne(start)}))`;
  const { node, ...insight } = counted(lengthBefore(rest, sought, exact));
  return { node: py`${node} + ${start.node}`, ...insight };
}

export const wildcards = (pattern: string) =>
  pattern.replace(/~([*?~])|[^]/gu, (char, plain?: string) =>
    plain ? escapeRegex(plain) : char === '*' ? '.*' : char === '?' ? '.' : escapeRegex(char),
  );

function substituted(text: Node, sought: Term, by: Term, instance: number | null): Node {
  const old = sought.constant;
  if (typeof old !== 'string') {
    if (instance !== null) throw sought.misfit('text in quotes, where an instance is given');
    return py`pl.when(${sought.text} != "").then(${text}.str.split(${sought.text}).list.join(${by.text})).otherwise(${text})`;
  }
  if (old === '') return text;
  const replacement = typeof by.constant === 'string' ? by.node : by.text;
  if (instance === null) return py`${text}.str.replace_all(${old}, ${replacement}, literal=True)`;
  // The text up to that match is taken first and measured, because a pattern could backtrack to a later one.
  const upTo = py`${text}.str.extract(${`(?s)^((?:.*?${escapeRegex(old)}){${instance}})`})`;
  const parts = [py`${upTo}.str.strip_suffix(${old})`, by.text, py`${text}.str.strip_prefix(${upTo})`];
  return py`pl.coalesce(pl.concat_str(${parts}), ${text})`;
}

/** The most characters that a cell of Excel holds. */
const LONGEST_CELL = 32_767n;

function repeated({ expr }: Term, times: Term): Node {
  const fitting = py`pl.when(${expr}.str.len_chars().cast(pl.Int64) * ${times.expr} <= ${LONGEST_CELL})`;
  return py`${fitting}.then(${expr}).repeat_by(${fitting}.then(${times.expr}.clip(upper_bound=${LONGEST_CELL}))).list.join("")`;
}

/** Where Windows-1252, which numbers a spreadsheet's characters, differs from Unicode: from 128 on. */
const WINDOWS_OWN = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CHARACTERS = Array.from({ length: 255 }, (_, at) => WINDOWS_OWN[at - 127] ?? String.fromCharCode(at + 1));

function character(code: Term): Node {
  if (code.constant === undefined)
    return py`${code.expr}.replace_strict(list(range(1, 256)), list(${CHARACTERS.join('')}), default=None)`;
  const typed = CHARACTERS[Number(code.constant) - 1];
  if (typed === undefined) throw code.misfit('a number from 1 to 255');
  return py`${typed}`;
}

const concat = (name: string) =>
  define(
    'Joins values as text, skipping blanks.',
    `${name}(name, ": ", qty)`,
    { value: arg.any, more: arg.rest(arg.any) },
    ({ value, more }) => joined([value, ...more]),
  );
const finding = { sought: arg.piece, text, start: arg.position.or(1n) };

export const texts: Vocabulary = {
  name: 'spreadsheet-text',
  entries: {
    excel: {
      LEFT: define(
        'The first characters.',
        'LEFT(code, 3)',
        { text, count: arg.count.or(1n) },
        ({ text, count }) => py`${text}.str.head(${count.node})`,
      ),
      RIGHT: define(
        'The last characters.',
        'RIGHT(code, 3)',
        { text, count: arg.count.or(1n) },
        ({ text, count }) => py`${text}.str.tail(${count.node})`,
      ),
      MID: define(
        'Characters from a position, where the first is 1.',
        'MID(code, 5, 4)',
        { text, start: arg.position, count: arg.count },
        ({ text, start, count }) => py`${text}.str.slice(${lessOne(start)}).str.head(${count.node})`,
      ),
      LEN: define('The number of characters. A blank has 0.', 'LEN(name)', { text }, ({ text }) =>
        counted(py`${text}.str.len_chars().fill_null(0)`),
      ),
      TRIM: define(
        'Removes spaces at both ends, and leaves one between words.',
        'TRIM("  a   b ")',
        { text },
        ({ text }) => py`${text}.str.replace_all(" +", " ").str.strip_chars(" ")`,
      ),
      CLEAN: define(
        'Removes line breaks, tabs and the other characters that do not print.',
        'CLEAN(name & CHAR(10))',
        { text },
        ({ text }) => py`${text}.str.replace_all(${String.raw`[\x00-\x1f]`}, "")`,
      ),
      CHAR: define(
        'The character with this number in Windows-1252. 10 is a line break.',
        'CHAR(64 + qty)',
        { code: arg.whole },
        ({ code }) => character(code),
      ),
      REPT: define('A text, so many times over.', 'REPT("*", qty)', { text: arg.piece, times: arg.count }, (args) =>
        repeated(args.text, args.times),
      ),
      UPPER: define('In capitals.', 'UPPER(name)', { text }, ({ text }) => py`${text}.str.to_uppercase()`),
      LOWER: define('In small letters.', 'LOWER(name)', { text }, ({ text }) => py`${text}.str.to_lowercase()`),
      PROPER: define(
        'With a capital at the start of each word.',
        'PROPER(region)',
        { text },
        ({ text }) => py`${text}.str.to_titlecase()`,
      ),
      CONCAT: concat('CONCAT'),
      CONCATENATE: concat('CONCATENATE'),
      TEXTJOIN: define(
        'Joins values with a separator.',
        'TEXTJOIN("-", TRUE, region, qty)',
        { separator: arg.fixedText, skip_empty: arg.fixedBool, value: text, more: arg.rest(text) },
        ({ separator, skip_empty, value, more }) => {
          const parts = [value, ...more].map((part) =>
            skip_empty ? py`${part}.replace("", None)` : py`${part}.fill_null("")`,
          );
          return py`pl.concat_str(${parts}, separator=${separator}, ignore_nulls=True)`;
        },
      ),
      SUBSTITUTE: define(
        'Replaces a text everywhere, or only its nth instance.',
        'SUBSTITUTE(code, "-", "/", 2)',
        {
          text,
          old: arg.piece,
          by: arg.piece,
          instance: arg.fixedInt.map((nth) => (nth > 0 ? nth : undefined)).orNone(),
        },
        ({ text, old, by, instance }) => substituted(text, old, by, instance),
      ),
      REPLACE: define(
        'Replaces characters from a position, where the first is 1.',
        'REPLACE(code, 1, 3, "#")',
        { text: arg.piece, start: arg.position, count: arg.count, by: arg.piece },
        ({ text: { text }, start, count, by }) =>
          py`${text}.str.head(${lessOne(start)}) + ${by.node} + ${text}.str.slice(${lessOne(start)} + ${count.node})`,
      ),
      FIND: define(
        'The position of a text, from 1. It is blank where there is none.',
        'FIND("-", code, 5)',
        finding,
        ({ sought, text, start }) => position(text, sought, start, true),
      ),
      SEARCH: define(
        'Like FIND, but it ignores case and knows the wildcards * and ?.',
        'SEARCH("n?-", code)',
        finding,
        ({ sought, text, start }) => position(text, sought, start, false),
      ),
      EXACT: define(
        'Whether two texts are the same, in case too.',
        'EXACT(region, "north")',
        { text: arg.piece, other: arg.piece },
        ({ text, other }) => py`${text.expr} == ${other.node}`,
      ),
      TEXT: define(
        'A number, a date or a time as text, in any of Excel’s formats.',
        'TEXT(price * 100, "#,##0.00")',
        { value: arg.any, format: arg.any },
        ({ value, format }, { source }) => formatted(value, format, source),
      ),
    },
  },
};
