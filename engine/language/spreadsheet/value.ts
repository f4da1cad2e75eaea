import { columnOf, type Column, type Notation } from '../../model/column.ts';
import { commonNotation, withNotations } from '../../model/notation/notation.ts';
import { anyMomentCode, numberMethods } from '../../model/notation/python.ts';
import { rawString } from '../../model/quote-text.ts';
import type { Vocabulary } from '../registry.ts';
import { parseFormula } from '../syntax/parse.ts';
import type { Node } from '../syntax/tree.ts';
import { descendantsOf, mapChildren } from '../syntax/walk.ts';
import { py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import { arg, define } from './define.ts';

const DAY_ZERO = '1899-12-30';
const DAYS_TO_1970 = 25_569;
const DAY_US = 86_400_000_000;
/** Unlike a time of day, it may pass 24 hours. */
const ELAPSED = rawString(String.raw`^\s*(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s*$`);

/** `code` with `text` in place of the name `text`. */
function filled(code: string, text: Node): Node {
  const fill = (node: Node): Node =>
    node.is === 'name' && node.name === 'text' ? text : { ...mapChildren(node, fill), from: -1, to: -1 };
  return fill(parseFormula(code));
}

/** A spreadsheet's count of days. */
const daysOf = (moment: Node): Node =>
  py`(${moment}.dt.epoch("us") + ${BigInt(DAYS_TO_1970 * DAY_US)}) / ${BigInt(DAY_US)}`;

/** The constants that calls of a method have at one place among their arguments. */
const argumentsIn = (whole: Node, method: RegExp, at: number): string[] =>
  [whole, ...descendantsOf(whole)].flatMap((node) => {
    const isCall = node.is === 'call' && node.callee.is === 'attribute' && method.test(node.callee.name);
    const given = isCall ? node.args[at]?.value : undefined;
    return given?.is === 'constant' && typeof given.value === 'string' ? given.value : [];
  });

/** That of the file for text that comes from it, unless the formula puts in decimal points of its own. */
function notationOf(text: Node, source: readonly Column[]): Notation {
  const made = (name: string) => source.some((column) => column.name === name && column.kind !== 'text');
  const names = argumentsIn(text, /^col$/, 0);
  const read = names.map((name) => columnOf({ name, dtype: 'String' }));
  const { mark, order } =
    commonNotation((read.length > 0 ? withNotations(read, source) : source).map(({ notation }) => notation)) ?? {};
  const hasPoints = names.every(made) || argumentsIn(text, /^replace(_all)?$/, 1).includes('.');
  return { mark: hasPoints ? '.' : mark, order };
}

function numberIn(given: Term, source: readonly Column[]): Node {
  if (given.isNumber) return py`${given.expr}.cast(pl.Float64)`;
  if (given.kind === 'date') return daysOf(py`${given.expr}.cast(pl.Datetime("us"))`);
  if (given.kind === 'datetime') return daysOf(py`${given.expr}.dt.replace_time_zone(None)`);
  if (given.kind === 'duration') return py`${given.expr}.dt.total_microseconds() / ${BigInt(DAY_US)}`;
  const { text } = given;
  const { mark = '.', order } = notationOf(text, source);
  const part = (group: number) => `text.str.extract(${ELAPSED}, ${group}).cast(pl.Float64, strict=False)`;
  return py`pl.coalesce(${[
    filled(`text${numberMethods(mark)}.cast(pl.Float64, strict=False)`, text),
    filled(`(${part(1)} * 3600 + ${part(2)} * 60 + ${part(3)}.fill_null(0)) / 86400`, text),
    daysOf(filled(anyMomentCode('text', order, DAY_ZERO), text)),
  ]})`;
}

export const value: Vocabulary = {
  name: 'spreadsheet-value',
  entries: {
    excel: {
      VALUE: define(
        'Text as a number, in the file’s notation: `$1,234.50`, `12%`, `(50)`, or a date or time in days. Other text gives a blank.',
        'VALUE(RIGHT(code, 3))',
        { text: arg.any },
        ({ text }, { source }) => numberIn(text, source),
      ),
    },
  },
};
