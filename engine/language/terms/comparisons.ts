// What a formula's comparisons mean on columns.
import { familyOf } from '../../model/dtype.ts';
import { unsupported } from '../faults.ts';
import type { Comparer, Comparison, Node } from '../syntax/tree.ts';
import { itemsOf } from '../values.ts';
import { isText, type Manner } from './arithmetic.ts';
import { besideMoment, inDays, isDay, onClockOf } from './dates.ts';
import { holdsFloats, inFifteenDigits, withoutGap, type Pair } from './fifteen-digits.ts';
import { asInt128 } from './integers.ts';
import { compared, method, py } from './python.ts';
import { constantTerm, mismatch, Term, type Meaning, type TermOf } from './term.ts';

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

function floatEquality(pair: Pair): Node {
  const same = inFifteenDigits(withoutGap(pair), '==', ({ float }) => float);
  const areBlank = py`${pair[0].expr}.is_null() & ${pair[1].expr}.is_null()`;
  return py`${same}.fill_null(${pair.some(({ constant }) => constant !== undefined) ? false : areBlank})`;
}

/** `=` and `<>`. They are never null: a blank equals a blank, and empty text, and nothing else. */
function equality(pair: Pair, equal: boolean, manner: Manner): Node {
  if (holdsFloats(pair)) return equal ? floatEquality(pair) : py`~${floatEquality(pair)}`;
  const [a, b] = unrounded(manner === 'python' ? pair : withoutCase(pair));
  if ([a, b].every((side) => isText(side) && side.constant === undefined))
    return compared(py`${a.text}.fill_null("")`, equal ? '==' : '!=', py`${b.text}.fill_null("")`);
  return method(a.expr, equal ? 'eq_missing' : 'ne_missing', b.node);
}

const exactComparison = (pair: Pair, operator: Comparison): Node => {
  const sides = unrounded(pair);
  return compared(firstOf(sides), operator, sides[1].node);
};

/** Polars takes NaN, which is a spreadsheet's error, for the greatest number. */
const withoutNaN = ({ float, kind }: Term): Node => (kind === 'float' ? py`${float}.fill_nan(None)` : float);

function ordering(pair: Pair, operator: Comparison, manner: Manner): Meaning {
  const exact = exactComparison(pair, operator);
  // An Enum has an order of its own.
  if (manner === 'python' || pair.some(({ dtype }) => dtype && familyOf(dtype) === 'Enum'))
    return { node: exact, verdict: exact };
  if (!holdsFloats(pair)) {
    const node = exactComparison(withoutCase(pair), operator);
    return { node, verdict: node, roughVerdict: exact };
  }
  const [left, right] = withoutGap(pair);
  const node = inFifteenDigits([left, right], operator, withoutNaN);
  const isTyped = [left, right].some(({ constant }) => constant !== undefined);
  return {
    node,
    verdict: node,
    roughVerdict: isTyped ? node : compared(withoutNaN(left), operator, withoutNaN(right)),
  };
}

async function membership(item: Term, among: Term, termOf: TermOf): Promise<Node> {
  if (isText(among))
    return py`${among.text}.str.contains(${item.dtype === 'String' ? item.node : item.text}, literal=True)`;
  const { node } = among;
  if (node.is !== 'list' && node.is !== 'tuple' && node.is !== 'set') return py`${item.expr}.is_in(${node})`;
  const members: Term[] = [];
  for (const member of node.items) members.push(await termOf(onClockOf(await termOf(member), item)));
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
  return isEquality ? exactComparison(pair, operator) : ordering(pair, operator, manner);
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
  const dated = (term: Term, node: () => Node) => (term.constant === '' ? term : termOf(node()));
  const first = await dated(left, () => besideMoment(left, right));
  return compareValues(first, comparer, await dated(right, () => onClockOf(right, left)), manner);
}
