import { joined } from '../terms/operators.ts';
import { py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import type { Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define } from './define.ts';
import { formatted } from './formats.ts';

const text = arg.text;
const lessOne = ({ constant, node }: Term): Node =>
  typeof constant === 'bigint' ? py`${constant - 1n}` : py`${node} - 1`;
const escaped = (plain: string) => plain.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The position of the first match from `start` on, counted in characters from 1. */
function position(within: Node, sought: Term, start: number, exact: boolean): Node {
  if (typeof sought.constant === 'string') {
    const pattern = `(?s)^(.{${start - 1},}?)${exact ? escaped(sought.constant) : `(?i)${wildcards(sought.constant)}`}`;
    return py`${within}.str.extract(${pattern}).str.len_chars().cast(pl.Int64) + 1`;
  }
  const cased = (text: Node) => (exact ? text : py`${text}.str.to_lowercase()`);
  const [rest, part] = [cased(py`${within}.str.slice(${BigInt(start - 1)})`), cased(sought.text)];
  const before = py`${rest}.str.split(${part}).list.first().str.len_chars().cast(pl.Int64)`;
  return py`pl.when(${rest}.str.contains(${part}, literal=True)).then(${before} + ${BigInt(start)})`;
}

const wildcards = (pattern: string) =>
  pattern.replace(/~([*?~])|[^]/gu, (char, plain?: string) =>
    plain ? escaped(plain) : char === '*' ? '.*' : char === '?' ? '.' : escaped(char),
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
  const upTo = py`${text}.str.extract(${`(?s)^((?:.*?${escaped(old)}){${instance}})`})`;
  const parts = [py`${upTo}.str.strip_suffix(${old})`, by.text, py`${text}.str.strip_prefix(${upTo})`];
  return py`pl.coalesce(pl.concat_str(${parts}), ${text})`;
}

const concat = (name: string) =>
  define(
    'Joins values as text, skipping blanks.',
    `${name}(name, ": ", qty)`,
    { value: arg.any, more: arg.rest(arg.any) },
    ({ value, more }) => joined([value, ...more]),
  );
const finding = {
  sought: arg.any,
  text,
  start: arg.fixedInt.map((start) => (start > 0 ? start : undefined)).or(1n),
};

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
        ({ text, start, count }) => py`${text}.str.slice(${lessOne(start)}, ${count.node})`,
      ),
      LEN: define(
        'The number of characters. A blank has 0.',
        'LEN(name)',
        { text },
        ({ text }) => py`${text}.str.len_chars().fill_null(0).cast(pl.Int64)`,
      ),
      TRIM: define(
        'Removes spaces at both ends, and leaves one between words.',
        'TRIM("  a   b ")',
        { text },
        ({ text }) => py`${text}.str.replace_all(" +", " ").str.strip_chars(" ")`,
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
        { text, old: arg.any, by: arg.any, instance: finding.start.orNone() },
        ({ text, old, by, instance }) => substituted(text, old, by, instance),
      ),
      REPLACE: define(
        'Replaces characters from a position, where the first is 1.',
        'REPLACE(code, 1, 3, "#")',
        { text, start: arg.position, count: arg.count, by: text },
        ({ text, start, count, by }) =>
          py`${text}.str.head(${lessOne(start)}) + ${by} + ${text}.str.slice(${lessOne(start)} + ${count.node})`,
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
        { text, other: arg.piece },
        ({ text, other }) => py`${text} == ${other}`,
      ),
      TEXT: define(
        'A date or a number as text in a format.',
        'TEXT(price * 100, "#,##0.00")',
        { value: arg.any, format: arg.fixedText },
        ({ value, format }) => formatted(value, format),
      ),
    },
  },
};
