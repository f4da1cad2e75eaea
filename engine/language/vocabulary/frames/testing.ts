// `polars.testing`, with which a script checks its own results.
import { familyOf, kindOf, sameType, typeName, type Field } from '../../../model/dtype.ts';
import { alias, cast, col, not } from '../../../polars/expr.ts';
import { filter, select, sort, type Frame } from '../../../polars/frame.ts';
import { fillNull } from '../../../polars/functions/values.ts';
import { or, same } from '../../../polars/functions/algebra.ts';
import { isClose } from '../../../polars/functions/numbers.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Entry, type Vocabulary } from '../../registry.ts';
import { no, yes } from '../expressions/params.ts';
import { schema, series } from './arguments.ts';
import { paired } from './compare.ts';
import { ascending } from './method.ts';
import { isEmpty } from './shape.ts';

const columns = { check_column_order: yes, check_dtypes: yes.was('check_dtype') };
const values = {
  check_exact: no,
  rel_tol: p.float.or(1e-5).was('rtol'),
  abs_tol: p.float.or(1e-8).was('atol'),
  categorical_as_str: no,
};
type Columns = Record<keyof typeof columns, boolean>;
type Checks = Columns & { check_row_order: boolean; check_exact: boolean; rel_tol: number; abs_tol: number };

function schemaDifference(left: readonly Field[], right: readonly Field[], checks: Columns): string | undefined {
  const names = (fields: readonly Field[]) => {
    const all = fields.map(({ name }) => name);
    return JSON.stringify(checks.check_column_order ? all : all.sort());
  };
  if (names(left) !== names(right)) return `the columns are ${names(left)} and ${names(right)}`;
  for (const { name, dtype } of checks.check_dtypes ? left : []) {
    const theirs = right.find((field) => field.name === name)?.dtype ?? dtype;
    if (!sameType(dtype, theirs)) return `“${name}” is ${typeName(dtype)} and ${typeName(theirs)}`;
  }
  return undefined;
}

async function difference(left: Frame, right: Frame, checks: Checks, cx: Context): Promise<string | undefined> {
  const fields = await cx.schema(left);
  const unlike = schemaDifference(fields, await cx.schema(right), checks);
  if (unlike || fields.length === 0) return unlike;
  const heights = [await cx.countRows(left), await cx.countRows(right)];
  if (heights[0] !== heights[1]) return `there are ${heights.join(' and ')} rows`;
  const all = fields.map(({ name, dtype }) =>
    /^(Categorical|Enum)$/.test(familyOf(dtype)) ? cast(col(name), 'String') : col(name),
  );
  const arranged = (frame: Frame) => select(checks.check_row_order ? frame : sort(frame, all.map(ascending)), all);
  const [both, partners] = await paired(arranged(left), arranged(right), cx);
  for (const [at, { name, dtype }] of fields.entries()) {
    const [own, other = own] = [col(name), partners[at]];
    const isExact = checks.check_exact || kindOf(dtype) !== 'float';
    const close = fillNull(isClose(own, { ...checks, other, nans_equal: true }), same(own, other));
    const agrees = isExact ? same(own, other) : or(same(own, other), close);
    if (!(await isEmpty({ frame: filter(both, not(agrees)) }, cx))) return `the values of “${name}” differ`;
  }
  return undefined;
}

function verdict(found: string | undefined, what: string, wantsEqual: boolean): null {
  if (wantsEqual === (found === undefined)) return null;
  throw raised('AssertionError', found ? `The ${what} are different: ${found}.` : `The ${what} are equal.`);
}

const asserting = (wantsEqual: boolean): Record<string, Entry> => {
  const [equal, help] = wantsEqual ? ['equal', 'differ'] : ['not_equal', 'are equal'];
  return {
    [`assert_frame_${equal}`]: defineFunction({
      help: `Raises an error if two tables ${help}.`,
      example: `from polars.testing import *; assert_frame_${equal}(other, ${wantsEqual ? 'other' : 'df'})`,
      params: { left: p.frame, right: p.frame, '*': p.star, check_row_order: yes, ...columns, ...values },
      lower: async ({ left, right, ...checks }, cx) =>
        verdict(await difference(left.frame, right.frame, checks, cx), 'tables', wantsEqual),
    }),
    [`assert_series_${equal}`]: defineFunction({
      help: `Raises an error if two series ${help}.`,
      example: `from polars.testing import *; assert_series_${equal}(df["qty"], df["${wantsEqual ? 'qty' : 'price'}"])`,
      params: {
        ...{ left: series, right: series, '*': p.star },
        ...{ check_dtypes: columns.check_dtypes, check_names: yes, check_order: yes, ...values },
      },
      async lower({ left, right, check_names, check_order, ...rest }, cx) {
        const named = select(right.frame, [alias(col(right.name), check_names ? right.name : left.name)]);
        const checks = { ...rest, check_row_order: check_order, check_column_order: true };
        return verdict(await difference(left.frame, named, checks, cx), 'series', wantsEqual);
      },
    }),
  };
};

export const testing: Vocabulary = {
  name: 'testing',
  entries: {
    'pl.testing': {
      ...asserting(true),
      ...asserting(false),
      assert_schema_equal: defineFunction({
        help: 'Raises an error if two schemas differ.',
        example: 'from polars.testing import *; assert_schema_equal(df.schema, df.head().schema)',
        params: { left_schema: schema, right_schema: schema, '*': p.star, ...columns },
        lower: (args) => verdict(schemaDifference(args.left_schema, args.right_schema, args), 'schemas', true),
      }),
    },
  },
};
