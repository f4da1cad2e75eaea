// Tells whether a formula gives a column's total when it is worked out on the totals of the columns that it reads.
import type { Node, NodeOf } from '../../language/syntax/tree.ts';
import type { Aggregate } from '../../model/steps/reshape.ts';
import { isName } from '../parts/parsed.ts';

/** An `amount` grows with the rows that it covers, as a sum does. A `rate`, such as a mean or a margin, does not. */
export type Measure = 'amount' | 'rate';

/** `nothing` is zero or blank, which suits any measure. */
type Term = Measure | 'number' | 'nothing';

export type MeasureOf = (column: string) => Measure | undefined;

export function measureOfFigure({ figure, share }: Aggregate): Measure {
  if (share) return share === 'total' ? 'amount' : 'rate';
  return ['count', 'sum', 'values', 'distinct'].includes(figure) ? 'amount' : 'rate';
}

/**
 * The measure of terms that are added or chosen among. An amount plus a constant has none, since a total would count
 * the constant only once.
 */
function alike(terms: (Term | undefined)[]): Term | undefined {
  if (terms.includes(undefined)) return undefined;
  if (terms.includes('amount')) return terms.includes('rate') || terms.includes('number') ? undefined : 'amount';
  return terms.includes('rate') ? 'rate' : terms.includes('number') ? 'number' : 'nothing';
}

/** An amount times a rate is an amount whose total is the sum of its rows, which no formula on totals gives. */
function scaled(left: Term | undefined, right: Term | undefined, divides: boolean): Term | undefined {
  if (left !== 'amount' && right !== 'amount') return alike([left, right]);
  if (divides)
    return left !== 'amount' ? undefined : right === 'amount' ? 'rate' : right === 'number' ? left : undefined;
  return left === 'number' || right === 'number' ? 'amount' : undefined;
}

const isNothing = (value: NodeOf<'constant'>['value']): boolean => [null, '', 0, 0n].some((one) => one === value);

export function measureOfFormula(formula: Node, measureOf: MeasureOf): Measure | undefined {
  const onlyRate = (term: Term | undefined) => (term === 'rate' ? term : undefined);

  /** A ratio is often guarded against a zero. A choice between amounts would differ from row to row. */
  function chosen(test: Node | undefined, results: Node[]): Term | undefined {
    const sides = test?.is === 'compare' ? [test.first, ...test.rest.map(({ value }) => value)].map(termOf) : [];
    const isGuard = sides.length === 2 && sides.includes('nothing') && !sides.includes(undefined);
    return isGuard ? onlyRate(alike(results.map(termOf))) : undefined;
  }

  function termOfCall({ callee, args }: NodeOf<'call'>): Term | undefined {
    const isOfPolars = callee.is === 'attribute' && isName(callee.owner, 'pl');
    const own = callee.is === 'attribute' && !isOfPolars ? [callee.owner] : [];
    const [first, ...rest] = [...own, ...args.map(({ value }) => value)];
    if (!first || !('name' in callee)) return undefined;
    switch (callee.name.toLowerCase()) {
      case 'col':
        return first.is === 'constant' && rest.length === 0 ? measureOf(String(first.value)) : undefined;
      case 'if':
        return chosen(first, rest);
      case 'iferror':
      case 'coalesce':
      case 'fill_null':
      case 'fill_nan':
        return args.some(({ name }) => name) ? undefined : alike([first, ...rest].map(termOf));
      // Rounded amounts need not add up to their rounded total.
      case 'round':
      case 'abs':
        return rest.every(({ is }) => is === 'constant') ? onlyRate(termOf(first)) : undefined;
      default:
        return undefined;
    }
  }

  function termOf(node: Node): Term | undefined {
    switch (node.is) {
      case 'constant':
        return isNothing(node.value) ? 'nothing' : /^(number|bigint)$/.test(typeof node.value) ? 'number' : undefined;
      case 'name':
        return measureOf(node.name);
      case 'column':
        return node.table === undefined && node.last === undefined ? measureOf(node.name) : undefined;
      case 'unary':
        return node.operator === '-' || node.operator === '+' ? termOf(node.operand) : undefined;
      case 'binary': {
        const [{ operator }, left, right] = [node, termOf(node.left), termOf(node.right)];
        if (operator === '+' || operator === '-') return alike([left, right]);
        return operator === '*' || operator === '/' ? scaled(left, right, operator === '/') : undefined;
      }
      case 'conditional':
        return chosen(node.test, [node.yes, node.no]);
      case 'call':
        return termOfCall(node);
      default:
        return undefined;
    }
  }

  const term = termOf(formula);
  return term === 'amount' || term === 'rate' ? term : undefined;
}
