// Where expressions start: columns and literals.
import type { DType } from '../../../model/dtype.ts';
import { alias, cast, len, type Expr } from '../../../polars/expr.ts';
import { element } from '../../../polars/functions/lists.ts';
import { rowIndex } from '../../../polars/functions/rows.ts';
import { ownFields } from '../../../polars/functions/structs.ts';
import { replaceZone } from '../../../polars/functions/temporal.ts';
import * as choose from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { inferDType } from '../../value-types.ts';
import { unsupported } from '../../faults.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, type Vocabulary } from '../../registry.ts';
import { Callable, DatetimeValue, DateValue, Dict, type Arguments, type Value } from '../../values.ts';
import { yes } from './params.ts';
import { anyOf, ofType, unwanted } from './selectors.ts';

/** `pl.col`, which also takes a name after a dot. */
class ColumnFinder extends Callable {
  override readonly type = 'ColumnFinder';
  readonly name = 'pl.col';
  constructor(readonly make: Callable) {
    super();
  }
  call = (args: Arguments, cx: Context) => this.make.call(args, cx);
}

export function columnsNamed(names: readonly string[]): Expr {
  const [only] = names;
  return only !== undefined && names.length === 1
    ? choose.colOrPattern(only)
    : choose.selected(choose.byPatterns(names));
}

export async function typedLiteral(value: Value, dtype: DType | null, cx: Context): Promise<Expr> {
  const literal = await cx.toExpr(value);
  if (dtype === null) return value instanceof Dict ? cast(literal, inferDType([value])) : literal;
  const onWallClock = value instanceof DateValue || (value instanceof DatetimeValue && value.zone === undefined);
  if (!onWallClock || typeof dtype === 'string' || !('Datetime' in dtype)) return cast(literal, dtype);
  const [unit, zone] = dtype.Datetime;
  return replaceZone(cast(literal, { Datetime: [unit, null] }), { time_zone: zone?.inner ?? null });
}

const byNames = p.many(p.text).map(columnsNamed);
const byTypes = p.many(ofType).map((types) => choose.selected(anyOf(types)));

export const columns: Vocabulary = {
  name: 'columns',
  entries: {
    pl: {
      col: defineFunction({
        help: 'Columns by name, by a pattern in `^…$`, or by type.',
        example: 'pl.col("qty", "^pr.*$")',
        params: { names: p.rest(p.either(byNames, byTypes)), name: p.either(byNames, byTypes).orNone() },
        bare: (make) => new ColumnFinder(make),
        lower: ({ names, name }) => name ?? names,
      }),
      lit: defineFunction({
        help: 'A value as an expression.',
        example: 'pl.lit(1, dtype=pl.Int64)',
        params: { value: p.any, dtype: p.dtype.orNone() },
        lower: ({ value, dtype }, cx) => typedLiteral(value, dtype, cx),
      }),
      exclude: defineFunction({
        help: 'Every column but these.',
        example: 'df.select("name", "qty", "price").select(pl.exclude("qty"))',
        params: { unwanted },
        lower: (args) => choose.selected(choose.without(choose.all, args.unwanted)),
      }),
      nth: defineFunction({
        help: 'Columns by position, from 0.',
        example: 'pl.nth(2, 0)',
        params: { indices: p.rest(p.many(p.int)), strict: yes },
        lower: ({ indices, strict }) => choose.selected(choose.byIndex(indices, strict)),
      }),
      len: defineFunction({ help: 'The number of rows.', example: 'pl.len()', lower: () => len }),
      row_index: defineFunction({
        help: 'The number of each row, from 0.',
        example: 'pl.row_index()',
        params: { name: p.text.or('index') },
        lower: ({ name }) => alias(rowIndex, name),
      }),
      element: defineFunction({
        help: 'The items of the list that `list.eval` is working on.',
        example: 'pl.col("scores").list.eval(pl.element() * 2)',
        lower: () => element,
      }),
      field: defineFunction({
        help: 'A field of the struct that `struct.with_fields` is working on.',
        example: 'pl.col("point").struct.with_fields(pl.field("x") * 2)',
        params: { name: p.many(p.text) },
        lower: ({ name }) => ownFields(name),
      }),
      selectors: defineFunction({
        help: 'The selectors, usually imported as `cs`.',
        example: 'pl.selectors.float()',
        property: true,
        lower: (_, cx) => cx.lookUp('cs'),
      }),
      Expr: defineFunction({
        help: 'The class of expressions, for annotations and `isinstance`.',
        example: 'isinstance(pl.col("qty"), pl.Expr)',
        lower: () => Promise.reject(unsupported('Calling pl.Expr', 'Start from pl.col or pl.lit.')),
      }),
    },
  },
  behaviours: { ColumnFinder: behaviour({ attribute: (_self, name) => choose.colOrPattern(name) }) },
};
