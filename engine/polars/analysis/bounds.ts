// Tells from each row group's least and greatest values whether a filter can match a row in it. Polars does the
// comparing.
import { isDeepStrictEqual } from 'node:util';
import { itemOf, kindOf, sameType, timeZoneOf, type DType, type Field } from '../../model/dtype.ts';
import { alias, binary, call, cast, col, lit, not, when, type Expr, type Operator } from '../expr.ts';
import { select, withColumns } from '../frame.ts';
import { fillNan, isNotNan } from '../functions/numbers.ts';
import { fillNull } from '../functions/values.ts';
import { inlineFrame, physicalCells } from '../inline.ts';
import type { Json } from '../json.ts';
import { columnsIn, hiddenName, listOf, membersOf, nodeOf } from '../plan-tree.ts';
import { schemaOf } from '../run.ts';

/** The bounds of one column in one group, as physical text, or null where they are unknown. NaN is not counted. */
export interface Bounds {
  least: string | null;
  most: string | null;
  nulls?: 'none' | 'all';
}

/** The least and the greatest value of an expression in each group. */
interface Span {
  least: Expr;
  most: Expr;
  dtype: DType;
  mayBeNan: boolean;
}

const MOST_ITEMS = 1000;
const MIRRORED: Record<string, Operator> = {
  Lt: 'Gt',
  LtEq: 'GtEq',
  Gt: 'Lt',
  GtEq: 'LtEq',
  Eq: 'Eq',
  EqValidity: 'EqValidity',
};
const [mostOf, nullsOf] = [(name: string) => hiddenName(`most ${name}`), (name: string) => hiddenName(`nulls ${name}`)];
const YES = lit(true);

const every = (tests: Expr[]): Expr => call({ Boolean: 'AllHorizontal' }, YES, ...tests);
const some = (tests: Expr[]): Expr => call({ Boolean: 'AnyHorizontal' }, lit(false), ...tests);
const unlessUnknown = (test: Expr): Expr => fillNull(test, YES);
const isConstant = (expr: Json): boolean => columnsIn(expr).length === 0;
const nullsAre = (name: string, which: Bounds['nulls'] & string): Expr =>
  binary(col(nullsOf(name)), 'EqValidity', lit(which));

/** Whether a cast never puts a greater value before a lesser one. */
const keepsOrder = (from: DType, to: DType): boolean =>
  sameType(from, to) ||
  (/^(integer|float|decimal)$/.test(kindOf(from)) && to === 'Float64') ||
  (kindOf(from) === 'integer' && to === 'Int128') ||
  (from === 'Date' && kindOf(to) === 'datetime' && !timeZoneOf(to));

class BoundsTester {
  readonly #types: Map<string, DType>;

  constructor(fields: Field[]) {
    this.#types = new Map(fields.map(({ name, dtype }) => [name, dtype]));
  }

  #spanOf(expr: Json | undefined): Span | undefined {
    const { kind, body } = nodeOf(expr);
    const { expr: inner, dtype: target, truthy = null } = membersOf(body);
    if (kind === 'Column') {
      const dtype = this.#types.get(String(body));
      return (
        dtype && {
          least: col(String(body)),
          most: col(mostOf(String(body))),
          dtype,
          mayBeNan: kindOf(dtype) === 'float',
        }
      );
    }
    if (kind === 'Cast') {
      const [span, dtype] = [this.#spanOf(inner), membersOf(target).Literal as DType | undefined];
      if (!span || !dtype || !keepsOrder(span.dtype, dtype)) return undefined;
      return {
        ...span,
        dtype,
        least: cast(span.least, dtype, { strict: false }),
        most: cast(span.most, dtype, { strict: false }),
      };
    }
    const dropsNan =
      kind === 'Ternary' && isDeepStrictEqual(expr, fillNan({ expr: truthy }, { value: lit(null) }).expr);
    const span = dropsNan ? this.#spanOf(truthy) : undefined;
    return span && { ...span, mayBeNan: false };
  }

  #compared({ least, most, mayBeNan }: Span, operator: Operator, value: Expr): Expr {
    const [low, high] = [
      binary(least, operator === 'Lt' ? 'Lt' : 'LtEq', value),
      binary(most, operator === 'Gt' ? 'Gt' : 'GtEq', value),
    ];
    if (operator.startsWith('Lt'))
      return unlessUnknown(mayBeNan ? some([low, not(isNotNan(cast(value, 'Float64')))]) : low);
    // To Polars, NaN is the greatest float, and equals itself.
    if (operator.startsWith('Gt')) return mayBeNan ? YES : unlessUnknown(high);
    const within = every([low, high]);
    return unlessUnknown(mayBeNan ? some([within, not(isNotNan(cast(value, 'Float64')))]) : within);
  }

  async #among(span: Span, list: Json): Promise<Expr> {
    const field = { name: 'items', dtype: { List: span.dtype } };
    const listed = select(inlineFrame([{ name: 'row', dtype: 'String', cells: [''] }]), [
      alias({ expr: list }, field.name),
    ]);
    const [[stored], [[items] = []]] = [await schemaOf(listed), await physicalCells(listed, [field])];
    const isAlike = stored && kindOf(itemOf(stored.dtype) ?? 'Null') === kindOf(span.dtype);
    if (!isAlike || !Array.isArray(items) || items.length > MOST_ITEMS) return YES;
    const itemAt = (at: number) => call({ ListExpr: { Get: true } }, { expr: list }, lit(BigInt(at)));
    return some(items.map((_, at) => this.#compared(span, 'Eq', itemAt(at))));
  }

  async #byRange(test: Json): Promise<Expr> {
    const { kind, body } = nodeOf(test);
    const { left = null, op, right = null, function: shape, input } = membersOf(body);
    const [first = null, second = null] = listOf(input);
    const name = nodeOf(membersOf(shape).Boolean ?? shape).kind;
    const inner = (parts: readonly Json[]) => Promise.all(parts.map((part) => this.mayHold(part)));
    if (kind === 'BinaryExpr') {
      if (op === 'And' || op === 'LogicalAnd') return every(await inner([left, right]));
      if (op === 'Or' || op === 'LogicalOr') return some(await inner([left, right]));
      const mirrored = MIRRORED[String(op)];
      const [side, operator, value] = isConstant(left) ? [right, mirrored, left] : [left, op as Operator, right];
      const span = mirrored && isConstant(value) && this.#spanOf(side);
      return span && operator ? this.#compared(span, operator, { expr: value }) : YES;
    }
    if (kind !== 'Function') return YES;
    if (name === 'FillNull' && isDeepStrictEqual(second, lit(false).expr)) return this.mayHold(first);
    const [span, column] = [this.#spanOf(first), membersOf(first).Column];
    if (name === 'IsIn' && span && isConstant(second)) return this.#among(span, second);
    if (!span || typeof column !== 'string' || (name !== 'IsNull' && name !== 'IsNotNull')) return YES;
    return not(nullsAre(column, name === 'IsNull' ? 'none' : 'all'));
  }

  /** In a group where each of the test's columns has a single value, the test itself can be run on those values. */
  #byValue(test: Json): Expr {
    const names = columnsIn(test);
    if (!names.every((name) => this.#spanOf(col(name).expr)?.mayBeNan === false)) return YES;
    const hasOne = (name: string) =>
      some([nullsAre(name, 'all'), every([nullsAre(name, 'none'), binary(col(name), 'Eq', col(mostOf(name)))])]);
    return when(every(names.map(hasOne)), fillNull({ expr: test }, lit(false)), YES);
  }

  /** An expression that is false for the groups in which no row can pass `test`. It is never null. */
  async mayHold(test: Json): Promise<Expr> {
    return every([await this.#byRange(test), this.#byValue(test)]);
  }
}

/** For each group, false only if `test` holds for none of its rows. The test must be row-wise. */
export async function mayHoldIn(test: Expr, columns: (Field & { bounds: Bounds[] })[]): Promise<boolean[]> {
  const groups = inlineFrame(
    columns.flatMap(({ name, dtype, bounds }) => [
      { name, dtype, cells: bounds.map(({ least, nulls }) => (nulls === 'all' ? null : least)) },
      { name: mostOf(name), dtype, cells: bounds.map(({ most }) => most) },
      { name: nullsOf(name), dtype: 'String', cells: bounds.map(({ nulls }) => nulls ?? null) },
    ]),
  );
  const field: Field = { name: hiddenName('may'), dtype: 'Boolean' };
  const judged = withColumns(groups, [alias(await new BoundsTester(columns).mayHold(test.expr), field.name)]);
  return ((await physicalCells(judged, [field]))[0] ?? []).map((verdict) => verdict !== '0');
}
