import { kindOf, familyOf, type DType } from '../../../model/dtype.ts';
import { binary, col, isNotNull, lit, type Expr } from '../../../polars/expr.ts';
import { filter, select, withColumns, type Frame } from '../../../polars/frame.ts';
import { fillNan } from '../../../polars/frames/verbs.ts';
import { all, byName, selected } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { typeOf, type Value } from '../../values.ts';
import { allOf, everything, fieldsIn, on, verb } from './method.ts';

const NUMBERS = /^(U?Int|Float|Decimal)/;

/** The families of column that a Python value fills. */
const FILLED = new Map([
  ['bool', /^Boolean/],
  ['int', /^Int64/],
  ['float', /^Float64/],
  ['str', /^(String|Categorical)/],
  ['datetime.date', /^Date$/],
  ['datetime.datetime', /^Datetime/],
  ['datetime.time', /^Time/],
  ['datetime.timedelta', /^Duration/],
]);

async function filledBy(frame: Frame, value: Value, widely: boolean, cx: Context): Promise<Expr> {
  const type = typeOf(value);
  const families = widely && (type === 'int' || type === 'float') ? NUMBERS : FILLED.get(type);
  if (!families) return everything;
  const fits = (dtype: DType) => dtype === 'Null' || families.test(familyOf(dtype));
  return selected(byName((await cx.schema(frame)).flatMap(({ name, dtype }) => (fits(dtype) ? [name] : []))));
}

const keeping = (frame: Frame, conditions: Expr[]) =>
  conditions.length > 0 ? filter(frame, allOf(conditions)) : frame;

export const missing: Vocabulary = {
  name: 'missing',
  entries: {
    Frame: {
      drop_nulls: verb({
        help: 'Removes the rows with a null, in any column or in a subset.',
        example: 'df.drop_nulls("qty").select("name", "qty")',
        params: { subset: p.selector.orNone() },
        lower: async (frame, { subset }, cx) =>
          keeping(
            frame,
            (await fieldsIn(frame, subset ?? all, cx)).map(({ name }) => isNotNull(col(name))),
          ),
      }),
      drop_nans: verb({
        help: 'Removes the rows with a NaN, in any column or in a subset.',
        example: 'pl.DataFrame({"a": [1.0, float("nan"), None]}).drop_nans()',
        params: { subset: p.selector.orNone() },
        async lower(frame, { subset }, cx) {
          const floats = (await fieldsIn(frame, subset ?? all, cx)).filter(({ dtype }) => kindOf(dtype) === 'float');
          const isFine = async (name: string) => binary(await on(cx, col(name), 'is_nan'), 'NotEqValidity', lit(true));
          return keeping(frame, await Promise.all(floats.map(({ name }) => isFine(name))));
        },
      }),
      fill_null: verb({
        help: 'Fills nulls by a strategy, or with a value in the columns whose type suits it.',
        example: 'df.select("name", "qty").fill_null(0)',
        params: {
          value: p.any.or(null),
          strategy: p.any.or(null),
          limit: p.any.or(null),
          '*': p.star,
          matches_supertype: p.bool.or(true),
        },
        async lower(frame, { value, strategy, limit, matches_supertype }, cx) {
          const columns = await filledBy(frame, value, matches_supertype, cx);
          return withColumns(frame, [await on(cx, columns, 'fill_null', [value], { strategy, limit })]);
        },
      }),
      fill_nan: verb({
        help: 'Replaces NaN in every column of floats.',
        example: 'pl.DataFrame({"a": [1.0, float("nan")]}).fill_nan(None)',
        params: { value: p.literal },
        lower: (frame, { value }) => fillNan(frame, value),
      }),
      interpolate: verb({
        help: 'Fills nulls along a straight line between their neighbours.',
        example: 'df.select("qty").interpolate()',
        lower: async (frame, _, cx) => select(frame, [await on(cx, everything, 'interpolate')]),
      }),
    },
  },
};
