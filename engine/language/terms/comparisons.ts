// What a formula's comparisons mean on columns.
import { familyOf } from '../../model/dtype.ts';
import { unsupported } from '../faults.ts';
import type { Comparer, Comparison, Node } from '../syntax/tree.ts';
import { itemsOf } from '../values.ts';
import type { Manner } from './arithmetic.ts';
import { besideMoment, inDays, isDay } from './dates.ts';
import { asInt128 } from './integers.ts';
import { compared, method, py } from './python.ts';
import { constantTerm, mismatch, Term, type Meaning, type TermOf } from './term.ts';

type Pair = readonly [Term, Term];

const isText = ({ kind }: Term) => kind === 'text';
const both = ([a, b]: Pair, change: (term: Term) => Term): Pair => [change(a), change(b)];

function assertComparable(left: Term, operator: string, right: Term): void {
  const family = (term: Term) =>
    term.isNumber || term.kind === 'boolean' ? 'number' : isDay(term) ? 'day' : term.kind;
  const [a, b] = [family(left), family(right)];
  if (a && b && a !== b && a !== 'null' && b !== 'null') throw mismatch(operator, left, right);
}

/** Polars would compare a UInt64 and a signed number as floats. */
function unrounded(pair: Pair): Pair {
  const mixed =
    pair.every(({ kind, constant }) => kind === 'integer' && constant === undefined) &&
    pair.some(({ dtype }) => dtype === 'UInt64');
  return both(pair, (term) => (mixed || term.insight.wide ? new Term(asInt128(term), undefined, 'Int128') : term));
}

/** A spreadsheet sees 15 digits of a float. Whole numbers and decimals are exact, and so is a comparison with 0. */
function inFifteenDigits(pair: Pair): Pair {
  const floats = pair.some(({ kind }) => kind === 'float') && pair.every(({ isNumber }) => isNumber);
  if (!floats || pair.some(({ constant }) => constant === 0 || constant === 0n)) return pair;
  return both(pair, (term) => {
    const value = Number(term.constant);
    const isShort = Math.abs(value) >= 1e-7 && Math.abs(value) < 1e15 && Number(value.toPrecision(12)) === value;
    return isShort ? term : new Term(py`${term.float}.round_sig_figs(15)`, undefined, 'Float64');
  });
}

const withoutCase = (pair: Pair): Pair =>
  pair.every(isText)
    ? both(pair, ({ constant, text }) =>
        typeof constant === 'string'
          ? constantTerm(constant.toLowerCase())
          : new Term(py`${text}.str.to_lowercase()`, undefined, 'String'),
      )
    : pair;

const firstOf = ([a, b]: Pair) => (b.constant === undefined ? a.node : a.expr);

/** In a spreadsheet, `x = ""` asks whether a cell of any type is blank. */
function blankTest(cell: Term, equal: boolean): Node {
  if (!isText(cell)) return method(cell.expr, equal ? 'is_null' : 'is_not_null');
  return compared(py`${cell.text}.fill_null("")`, equal ? '==' : '!=', py`""`);
}

/** `=` and `<>`. They are never null: a blank equals a blank, and empty text, and nothing else. */
function equality(pair: Pair, equal: boolean, manner: Manner): Node {
  const [a, b] = unrounded(inFifteenDigits(manner === 'python' ? pair : withoutCase(pair)));
  if ([a, b].every((side) => isText(side) && side.constant === undefined))
    return compared(py`${a.text}.fill_null("")`, equal ? '==' : '!=', py`${b.text}.fill_null("")`);
  return method(a.expr, equal ? 'eq_missing' : 'ne_missing', b.node);
}

function ordering(pair: Pair, operator: Comparison, manner: Manner): Meaning {
  // An Enum has an order of its own.
  const cased = manner === 'python' || pair.some(({ dtype }) => dtype && familyOf(dtype) === 'Enum');
  const rounded = manner === 'python' ? pair : inFifteenDigits(pair);
  const sides = both(unrounded(cased ? rounded : withoutCase(rounded)), (term) =>
    // Polars takes NaN, which is a spreadsheet's error, for the greatest number.
    manner !== 'python' && term.kind === 'float' && term.constant === undefined
      ? new Term(py`${term.node}.fill_nan(None)`, undefined, term.dtype)
      : term,
  );
  const node = compared(firstOf(sides), operator, sides[1].node);
  return { node, verdict: node };
}

async function membership(item: Term, among: Term, termOf: TermOf): Promise<Node> {
  if (isText(among))
    return py`${among.text}.str.contains(${item.dtype === 'String' ? item.node : item.text}, literal=True)`;
  const { node } = among;
  if (node.is !== 'list' && node.is !== 'tuple' && node.is !== 'set') return py`${item.expr}.is_in(${node})`;
  const members: Term[] = [];
  for (const member of node.items) members.push(await termOf(besideMoment(await termOf(member), item)));
  for (const member of members) assertComparable(item, 'in', member);
  // Polars wants a list of the column's own type; other members are compared one by one.
  if (members.every((member) => member.constant !== undefined && member.kind === item.kind)) {
    return py`${item.expr}.is_in([${members.map(({ node }) => node)}])`;
  }
  const tests = members.map((member) =>
    member.constant === null ? py`${item.expr}.is_null()` : compared(firstOf([item, member]), '==', member.node),
  );
  return py`pl.any_horizontal(${tests})`;
}

/** A comparison of two values, in which text that stands for a date is that date already. */
export function compareValues(left: Term, { operator, lenient }: Comparer, right: Term, manner: Manner): Meaning {
  const given: Pair = [left, right];
  const besideConstant = (value: null | '') => given.find((_, at) => given[1 - at]?.constant === value);
  const [equal, isEquality] = [/^(==|is)$/.test(operator), /^([=!]=|is)/.test(operator)];
  const [beNull, beBlank] = [besideConstant(null), besideConstant('')];
  if (isEquality && beNull) return method(beNull.expr, equal ? 'is_null' : 'is_not_null');
  if (operator === 'is' || operator === 'is not')
    return method(left.expr, equal ? 'eq_missing' : 'ne_missing', right.node);
  if (isEquality && beBlank && (lenient || manner !== 'python')) return blankTest(beBlank, equal);
  if (itemsOf(right.constant ?? null) && left.kind !== 'nested')
    throw unsupported('Comparing with a list', 'Use “in”.');
  const pair = manner !== 'python' && given.some(({ isNumber }) => isNumber) ? both(given, inDays) : given;
  assertComparable(pair[0], lenient ? (equal ? '=' : '<>') : operator, pair[1]);
  if (lenient) return equality(pair, equal, manner);
  if (!isEquality) return ordering(pair, operator, manner);
  const sides = unrounded(pair);
  return compared(firstOf(sides), operator, sides[1].node);
}

export async function comparison(
  left: Term,
  comparer: Comparer,
  right: Term,
  manner: Manner,
  termOf: TermOf,
): Promise<Meaning> {
  if (comparer.operator === 'in') return membership(left, right, termOf);
  if (comparer.operator === 'not in') return py`~${await membership(left, right, termOf)}`;
  const dated = (term: Term, beside: Term) => (term.constant === '' ? term : termOf(besideMoment(term, beside)));
  return compareValues(await dated(left, right), comparer, await dated(right, left), manner);
}
