// What a formula's operators mean on columns.
import { ProblemError } from '../../model/problem.ts';
import { raised, unsupported } from '../faults.ts';
import type { Comparison, Node, NodeOf } from '../syntax/tree.ts';
import { itemsOf } from '../values.ts';
import { besideMoment, isMoment } from './dates.ts';
import { py } from './python.ts';
import type { Term } from './term.ts';

type TermOf = (node: Node) => Promise<Term>;

const mismatch = (operator: string, left: Term, right: Term) =>
  new ProblemError({ kind: 'mixed-kinds', operator, left: left.kind ?? 'nested', right: right.kind ?? 'nested' });

const isText = ({ kind }: Term) => kind === 'text';
const isDay = ({ kind }: Term) => kind === 'date' || kind === 'datetime';

function assertComparable(left: Term, operator: string, right: Term): void {
  const family = (term: Term) =>
    term.isNumber || term.kind === 'boolean' ? 'number' : isDay(term) ? 'day' : term.kind;
  const [a, b] = [family(left), family(right)];
  if (a && b && a !== b && a !== 'null' && b !== 'null') throw mismatch(operator, left, right);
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
  const tests: Node[] = [];
  for (const member of members) tests.push(await comparison(item, '==', member, termOf));
  return py`pl.any_horizontal(${tests})`;
}

export async function comparison(left: Term, operator: Comparison, right: Term, termOf: TermOf): Promise<Node> {
  if (operator === 'in') return membership(left, right, termOf);
  if (operator === 'not in') return py`~${await membership(left, right, termOf)}`;
  const other = right.constant === null ? left : left.constant === null ? right : undefined;
  if (other && (operator === 'is' || operator === '==')) return py`${other.expr}.is_null()`;
  if (other && (operator === 'is not' || operator === '!=')) return py`${other.expr}.is_not_null()`;
  if (operator === 'is') return py`${left.expr}.eq_missing(${right.node})`;
  if (operator === 'is not') return py`${left.expr}.ne_missing(${right.node})`;
  if (itemsOf(right.constant ?? null) && left.kind !== 'nested')
    throw unsupported('Comparing with a list', 'Use “in”.');
  const [a, b] = [await termOf(besideMoment(left, right)), await termOf(besideMoment(right, left))];
  assertComparable(a, operator, b);
  const first = b.constant === undefined ? a.node : a.expr;
  return { is: 'compare', first, rest: [{ operator, value: b.node }], from: -1, to: -1 };
}

/** In a spreadsheet, `x = ""` asks whether a cell of any type is blank. */
export function blankTest(left: Term, operator: Comparison, right: Term): Node | undefined {
  const cell = right.constant === '' ? left : left.constant === '' ? right : undefined;
  if (!cell || (operator !== '==' && operator !== '!=')) return undefined;
  if (!isText(cell)) return operator === '==' ? py`${cell.expr}.is_null()` : py`${cell.expr}.is_not_null()`;
  const text = py`${cell.text}.fill_null("")`;
  return operator === '==' ? py`${text} == ""` : py`${text} != ""`;
}

/** Pairs of a test and its result, and perhaps a last result for all other rows. */
export function cases(terms: readonly Term[], test: (term: Term) => Node): Node {
  if (terms.length < 2) throw raised('TypeError', 'A test and its result are missing.');
  let chain = py`pl`;
  for (let at = 0; at < terms.length; at += 2) {
    const [first, result] = [terms[at] as Term, terms[at + 1]];
    chain = result
      ? py`${chain}.when(${test(first)}).then(${result.operand})`
      : py`${chain}.otherwise(${first.operand})`;
  }
  return chain;
}

export const joined = (terms: readonly Term[], separator = ''): Node => {
  const texts = terms.map(({ text }) => text);
  return separator === ''
    ? py`pl.concat_str(${texts}, ignore_nulls=True)`
    : py`pl.concat_str(${texts}, separator=${separator}, ignore_nulls=True)`;
};

const days = (count: Term) => py`pl.duration(days=${count.node})`;

export function arithmetic(node: NodeOf<'binary'>, left: Term, right: Term, spreadsheet: boolean): Node {
  const { operator } = node;
  const apply = (left: Node, right: Node): Node => ({ ...node, left, right });
  if (operator === '&' && (isText(left) || isText(right) || (spreadsheet && left.kind !== 'boolean')))
    return joined([left, right]);
  if (operator === '-' && (isMoment(left) || isMoment(right)) && !right.isNumber) {
    const gap = apply(besideMoment(left, right), besideMoment(right, left));
    const wholeDays = [left, right].every((side) => side.kind === 'date' || isText(side));
    return spreadsheet && wholeDays ? py`${gap}.dt.total_days()` : gap;
  }
  if (/^[-+]$/.test(operator) && isDay(left) && right.kind === 'integer') return apply(left.node, days(right));
  if (operator === '+' && isDay(right) && left.kind === 'integer') return apply(right.node, days(left));
  const texts = [left, right].filter(isText).length;
  const known = [left, right].every(({ kind }) => kind !== undefined && kind !== 'null');
  const plain = left.constant !== undefined && right.constant !== undefined;
  if (known && (texts === 1 || (texts === 2 && operator !== '+')) && !(plain && operator === '*'))
    throw mismatch(operator, left, right);
  // Polars' power of whole numbers cannot be negative.
  const needsFloat =
    operator === '**' && spreadsheet && !plain && left.kind === 'integer' && !(Number(right.constant) >= 0);
  return apply(needsFloat ? py`${left.expr}.cast(pl.Float64)` : left.node, right.node);
}
