// Polars' methods that add or multiply, which in a formula neither wrap round nor round a decimal, like its operators.
import { itemOf, kindOf } from '../../model/dtype.ts';
import { MOST_ROWS } from '../../polars/frame.ts';
import type { Arithmetic, Node, NodeOf } from '../syntax/tree.ts';
import { arithmetic, negated } from './arithmetic.ts';
import { BOUNDLESS, exactly, rangeOfGaps, rangeOfSum, wholeSize } from './integers.ts';
import { method, py } from './python.ts';
import { constantTerm, Term, termFrom, type Meaning, type Range, type TermOf } from './term.ts';

const OPERATORS = new Map<string, Arithmetic>([
  ['add', '+'],
  ['sub', '-'],
  ['mul', '*'],
  ['truediv', '/'],
  ['floordiv', '//'],
  ['mod', '%'],
  ['pow', '**'],
]);

/** NumPy's functions that are operators, with the operand that some of them imply. */
const NUMPY = new Map<string, [Arithmetic, bigint?]>([
  ['add', ['+']],
  ['subtract', ['-']],
  ['multiply', ['*']],
  ['divide', ['/']],
  ['true_divide', ['/']],
  ['power', ['**']],
  ['square', ['**', 2n]],
  ['negative', ['*', -1n]],
]);

async function numpyCall(name: string, { args }: NodeOf<'call'>, termOf: TermOf): Promise<Meaning | undefined> {
  const [operator, implied] = NUMPY.get(name) ?? [];
  if (!operator && !/^abs(olute)?$/.test(name)) return undefined;
  const given = await Promise.all(args.map(({ value }) => termOf(value)));
  const [left, right, ...more] = implied === undefined ? given : [...given, constantTerm(implied)];
  const isExact = given.some(({ kind, constant }) => /^(integer|decimal)$/.test(kind ?? '') && constant === undefined);
  if (!left || !isExact || more.length > 0 || args.some((arg) => arg.name)) return undefined;
  if (!operator) return left.kind === 'integer' ? wholeSize(left) : undefined;
  return right && arithmetic(left, operator, right, 'python');
}

const ofSum = (term: Term) => rangeOfSum(term, BigInt(MOST_ROWS));

const RANGES = new Map<string, (self: Term) => Range>([
  ['sum', ofSum],
  ['cum_sum', ofSum],
  ['rolling_sum', ofSum],
  ['diff', rangeOfGaps],
  ['product', () => BOUNDLESS],
  ['cum_prod', () => BOUNDLESS],
]);

/** The method `name`, which `call` applies, or nothing where Polars' own is right as it stands. */
export function exactMethod(name: string, self: Term, call: (self: Node) => Node): Meaning | undefined {
  if (self.kind === 'decimal' && /^(product|cum_prod)$/.test(name)) return call(self.float);
  if (self.kind !== 'integer') return undefined;
  if (name === 'abs') return wholeSize(self);
  const range = RANGES.get(name)?.(self);
  return range && exactly([self], range, (widen) => call(widen(self)));
}

/** The sum of several whole numbers in each row. */
function rowSum(terms: readonly Term[], call: (values: Node[]) => Node): Meaning {
  const range = terms.map((term) => rangeOfSum(term, 1n)).reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
  return exactly(terms, range, (widen) => call(terms.map(widen)));
}

function listSum(list: Term): Meaning | undefined {
  const item = list.dtype && itemOf(list.dtype);
  if (!item || kindOf(item) !== 'integer') return undefined;
  const items = new Term(py`pl.element()`, undefined, item);
  return exactly([items], ofSum(items), (widen) => py`${list.expr}.list.eval(${widen(items)}).list.sum()`);
}

/** Rewrites a translated call whose arithmetic must be done in a wider type. Undefined for any other call. */
export async function exactCall(call: NodeOf<'call'>, termOf: TermOf): Promise<Meaning | undefined> {
  const { callee, args } = call;
  if (callee.is !== 'attribute' || args.some(({ value }) => value.is === 'starred')) return undefined;
  const { name, owner } = callee;
  if (owner.is === 'name' && owner.name === 'np') return numpyCall(name, call, termOf);
  const operator = OPERATORS.get(name);
  if (!operator && !RANGES.has(name) && !/^(abs|neg|dot|sum_horizontal)$/.test(name)) return undefined;
  const values = args.flatMap(({ name, value }) => (name ? [] : value.is === 'list' ? value.items : value));
  const columnAt = (node: Node) =>
    termOf(node.is === 'constant' && typeof node.value === 'string' ? py`pl.col(${node})` : node);
  const columns = () => Promise.all(values.map(columnAt));

  if (owner.is === 'name' && owner.name === 'pl') {
    const terms = await columns();
    if (name !== 'sum_horizontal')
      return terms.length === 1 && terms[0] ? exactMethod(name, terms[0], (self) => method(self, name)) : undefined;
    const named = args.filter(({ name }) => name);
    const called = (given: Node[]) => ({
      ...call,
      args: [...given.map((value) => ({ value, from: call.from, to: call.to })), ...named],
    });
    return terms.length > 0 && terms.every(({ kind }) => kind === 'integer') ? rowSum(terms, called) : undefined;
  }
  if (owner.is === 'attribute')
    return owner.name === 'list' && name === 'sum' ? listSum(await termOf(owner.owner)) : undefined;

  const self = await termOf(owner);
  if (!self.isNumber || self.constant !== undefined) return undefined;
  if (name === 'neg') return negated(self);
  if (!operator && name !== 'dot')
    return exactMethod(name, self, (widened) => ({ ...call, callee: { ...callee, owner: widened } }));
  const [given] = args;
  if (!given || args.length > 1) return undefined;
  const other = await (/^(pow|dot)$/.test(name) ? columnAt : termOf)(given.value);
  if (operator) return arithmetic(self, operator, other, 'python');
  const meant = termFrom(arithmetic(self, '*', other, 'python'));
  const sum = (products: Node) => py`${products}.sum()`;
  return exactMethod('sum', await termOf(meant.node), sum) ?? sum(meant.node);
}
