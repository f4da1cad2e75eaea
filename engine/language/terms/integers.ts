// Polars' whole numbers wrap round at the end of their type. A formula's are widened first, and checked afterwards.
import { bitsOf, isUnsigned } from '../../model/dtype.ts';
import type { Arithmetic, Node } from '../syntax/tree.ts';
import { binary, py } from './python.ts';
import { Term, type Meaning, type Range } from './term.ts';

const signed = (bits: bigint): Range => [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
const [INT64, INT128] = [signed(64n), signed(128n)];
/** Stands for any range that no type holds. */
export const BOUNDLESS = signed(129n);

const fits = ([least, most]: Range, within: Range) => least >= within[0] && most <= within[1];
const sizeOf = ([least, most]: Range) => (-least > most ? -least : most);
const around = (...values: bigint[]): Range => [
  values.reduce((a, b) => (a < b ? a : b)),
  values.reduce((a, b) => (a > b ? a : b)),
];

/** True counts as 1. */
export const isWhole = ({ kind }: Term): boolean => kind === 'integer' || kind === 'boolean';

function rangeOfType({ constant, dtype = 'Int64' }: Term): Range {
  if (typeof constant === 'bigint') return [constant, constant];
  if (dtype === 'Boolean') return [0n, 1n];
  const bits = BigInt(bitsOf(dtype));
  return isUnsigned(dtype) ? [0n, 2n ** bits - 1n] : signed(bits);
}

const rangeOf = (term: Term): Range => term.insight.range ?? rangeOfType(term);

/** A count, or a part of a date, as an Int64. Polars gives these in narrow types, some without a sign. */
export const counted = (node: Node): { node: Node; range: Range } => ({
  node: py`${node}.cast(pl.Int64, strict=False)`,
  range: signed(33n),
});

export const asInt128 = (term: Term): Node =>
  term.insight.wide ?? (term.dtype === 'Int128' ? term.expr : py`${term.expr}.cast(pl.Int128)`);

/** A float without a fraction as an Int64. NaN and the infinities are blank, and a number too large fails the step. */
export const toInt64 = (float: Node): Node => py`${float}.cast(pl.Int128, strict=False).cast(pl.Int64)`;

/** An Int128 in the type that its operands lead one to expect. A value that does not fit there fails the step. */
function narrowed(wide: Node, range: Range, operands: readonly Term[]): Meaning {
  const isHuge = (term: Term) => term.dtype !== 'UInt64' && !fits(rangeOfType(term), INT64);
  if (!fits(range, INT64) && operands.some(isHuge)) return { node: wide, range };
  const unsigned = range[0] >= 0n && !fits(range, INT64) && operands.some(({ dtype }) => dtype === 'UInt64');
  return { node: py`${wide}.cast(${unsigned ? py`pl.UInt64` : py`pl.Int64`})`, wide, range };
}

/**
 * Works out a result within `range` in a type that holds it. `work` is given the way to widen an operand. Where
 * 128 bits may not do, the same work in floats must fit in 38 digits, or the step fails.
 */
export function exactly(operands: readonly Term[], range: Range, work: (widen: (term: Term) => Node) => Node): Meaning {
  if ([range, ...operands.map(rangeOf)].every((one) => fits(one, INT64))) {
    const node = work((term) => (term.dtype === 'Int64' ? term.expr : py`${term.expr}.cast(pl.Int64, strict=False)`));
    return { node, range };
  }
  if (fits(range, INT128)) return narrowed(work(asInt128), range, operands);
  const check = py`${work(({ expr }) => py`${expr}.cast(pl.Float64)`)}.cast(pl.Decimal(38, 0)).is_not_null()`;
  return narrowed(py`pl.when(${check}).then(${work(asInt128)})`, [range[0] < 0n ? INT128[0] : 0n, INT128[1]], operands);
}

/** The values that an operation can give, or nothing for one that does not count. */
function rangeAfter(a: Range, operator: Arithmetic, b: Range): Range | undefined {
  switch (operator) {
    case '+':
      return [a[0] + b[0], a[1] + b[1]];
    case '-':
      return [a[0] - b[1], a[1] - b[0]];
    case '*':
      return around(...a.flatMap((x) => b.map((y) => x * y)));
    case '//':
      return b[0] >= 0n ? around(0n, ...a) : [-sizeOf(a), sizeOf(a)];
    case '%':
      return around(0n, ...b);
    case '**': {
      const most = b[1] > 128n || b[1] < 0n ? BOUNDLESS[1] : sizeOf(a) ** b[1] + 1n;
      return [a[0] < 0n ? -most : 0n, most];
    }
    default:
      return undefined;
  }
}

const checked = (term: Term) => (term.insight.wide ? new Term(term.node, undefined, term.dtype) : term);

export function wholeArithmetic(left: Term, operator: Arithmetic, right: Term): Meaning | undefined {
  const range = rangeAfter(rangeOf(left), operator, rangeOf(right));
  if (!range) return undefined;
  // Operands that are checked first keep a long product within 128 bits.
  if (!fits(range, INT128) && (left.insight.wide ?? right.insight.wide))
    return wholeArithmetic(checked(left), operator, checked(right));
  return exactly([left, right], range, (widen) => {
    // Polars gives a constant the type of the other side.
    const side = (term: Term) => (typeof term.constant === 'bigint' ? term.node : widen(term));
    return binary(operator === '**' ? widen(left) : side(left), operator, side(right));
  });
}

/** The values that so many of a term can add up to. */
export function rangeOfSum(term: Term, count: bigint): Range {
  const [least, most] = rangeOf(term);
  return around(0n, least * count, most * count);
}

/** The values that the difference of two of a term's values can have. */
export function rangeOfGaps(term: Term): Range {
  const [least, most] = rangeOf(term);
  return [least - most, most - least];
}

export const wholeSize = (term: Term): Meaning =>
  exactly([term], [0n, sizeOf(rangeOf(term))], (widen) => py`${widen(term)}.abs()`);
