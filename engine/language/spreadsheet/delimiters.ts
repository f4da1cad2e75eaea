// The functions that cut text at a delimiter.
import { escapeRegex } from '../../model/column.ts';
import { raised } from '../faults.ts';
import { patternCode, py, type Pattern } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, define, optional } from './define.ts';
import { orElse } from './logic.ts';

/** Beyond this, the pattern would be too large to compile. */
const MOST_INSTANCES = 1000n;

function anyOf(delimiters: Term[], ignoresCase: boolean): Pattern {
  const escaped = delimiters.map(({ constant, text }) =>
    typeof constant === 'string' ? escapeRegex(constant) : py`${text}.fill_null("").str.escape_regex()`,
  );
  return [ignoresCase ? '(?i:' : '(?:', ...escaped.flatMap((one, at) => (at > 0 ? ['|', one] : [one])), ')'];
}

type Side = 'before' | 'after';

/** `passed` is how many delimiters come before the one that is meant. With `orEnd`, the far end of the text is one too. */
function patternFor(side: Side, delimiter: Pattern, passed: string | Node, fromEnd: boolean, orEnd: boolean): Pattern {
  const meant = orEnd ? ['(?:', ...delimiter, fromEnd ? '|^)' : '|$)'] : delimiter;
  const [before, after] = fromEnd
    ? [['.*'], ['(?:.*', ...delimiter, '){', passed, '}.*']]
    : [['(?:.*?', ...delimiter, '){', passed, '}.*?'], ['.*']];
  return side === 'before'
    ? ['(?s)^(', ...before, ')', ...meant, ...after]
    : ['(?s)^', ...before, ...meant, '(', ...after, ')'];
}

function cut(text: Node, instance: Term, pattern: (passed: string | Node, fromEnd: boolean) => Pattern): Node {
  const { constant, expr } = instance;
  if (typeof constant === 'bigint') {
    const size = constant < 0n ? -constant : constant;
    if (size === 0n || size > MOST_INSTANCES)
      throw instance.misfit(`a number from 1 to ${MOST_INSTANCES}, or its negative`);
    return py`${text}.str.extract(${patternCode(pattern(String(size - 1n), constant < 0n))})`;
  }
  const passed = py`(${expr}.abs() - 1).cast(pl.String)`;
  const forwards = py`pl.when(${expr}.is_between(1, ${MOST_INSTANCES})).then(${patternCode(pattern(passed, false))})`;
  const either = py`${forwards}.when(${expr}.is_between(${-MOST_INSTANCES}, -1)).then(${patternCode(pattern(passed, true))})`;
  return py`${text}.str.extract(${either})`;
}

const delimiters = arg.several(arg.any);

const beside = (side: Side, example: string): Entry =>
  define(
    `The text ${side} a delimiter, or ${side} its nth instance, which counts from the end if negative. It is blank where there is none.`,
    example,
    {
      text: arg.text,
      delimiter: delimiters,
      instance: optional(arg.whole, 1n),
      ignore_case: optional(arg.fixedBool, false),
      match_end: optional(arg.fixedBool, false),
      if_not_found: arg.any.orNone(),
    },
    ({ text, delimiter, instance, ignore_case, match_end, if_not_found }) => {
      const sought = anyOf(delimiter, ignore_case);
      const found = cut(text, instance, (passed, fromEnd) => patternFor(side, sought, passed, fromEnd, match_end));
      return if_not_found ? orElse(new Term(found, undefined, 'String'), if_not_found) : found;
    },
  );

export const delimited: Vocabulary = {
  name: 'spreadsheet-delimiters',
  entries: {
    excel: {
      TEXTBEFORE: beside('before', 'TEXTBEFORE(code, "-")'),
      TEXTAFTER: beside('after', 'TEXTAFTER(code, "-", -1)'),
      TEXTSPLIT: define(
        'The parts between delimiters, as a list in one cell. INDEX picks one.',
        'TEXTSPLIT(code, "-")',
        {
          text: arg.text,
          delimiter: optional(delimiters.orNone(), null),
          row_delimiter: optional(delimiters.orNone(), null),
          ignore_empty: optional(arg.fixedBool, false),
          ignore_case: optional(arg.fixedBool, false),
        },
        ({ text, delimiter, row_delimiter, ignore_empty, ignore_case }) => {
          const [given, second] = [delimiter, row_delimiter].filter(Boolean);
          if (!given || second)
            throw raised('ValueError', 'TEXTSPLIT makes one list. Give it one delimiter, or several as {",", ";"}.');
          const empty = given.find(({ constant }) => constant === '');
          if (empty) throw empty.misfit('text that is not empty');
          const parts = py`${text}.str.split(${patternCode(anyOf(given, ignore_case))}, literal=False)`;
          return ignore_empty ? py`${parts}.list.filter(pl.element() != "")` : parts;
        },
      ),
    },
  },
};
