// Types that Polars works out once it knows the table.
import type { DType } from '../../model/dtype.ts';
import { lit, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { typesIn, type Selector } from '../selector.ts';
import { typeShape } from './shapes.ts';

export interface TypeExpr {
  readonly shape: Json;
}

export const literal = (dtype: DType): TypeExpr => ({ shape: typeShape(dtype) });
export const of = ({ expr }: Expr): TypeExpr => ({ shape: { OfExpr: expr } });
export const inner = ({ shape }: TypeExpr): TypeExpr => ({
  shape: { InnerDataType: { input: shape, validation: null } },
});
export const listOf = ({ shape }: TypeExpr): TypeExpr => ({ shape: { WrapInList: shape } });
export const arrayOf = ({ shape }: TypeExpr, width: number): TypeExpr => ({ shape: { WrapInArray: [shape, width] } });
export const signed = ({ shape }: TypeExpr): TypeExpr => ({ shape: { Int: [shape, 'ToSigned'] } });
export const unsigned = ({ shape }: TypeExpr): TypeExpr => ({ shape: { Int: [shape, 'ToUnsigned'] } });
export const field = ({ shape }: TypeExpr, key: string | number): TypeExpr => ({
  shape: { Struct: [shape, { [typeof key === 'string' ? 'FieldDataTypeByName' : 'FieldDataTypeByIndex']: key }] },
});

export const castTo = ({ expr }: Expr, { shape }: TypeExpr, how: 'Strict' | 'NonStrict' | 'Overflowing'): Expr => ({
  expr: { Cast: { expr, dtype: shape, options: how } },
});

/** An expression whose type is the one meant. */
export const nullOf = (type: TypeExpr): Expr => castTo(lit(null), type, 'Strict');

const about = (shape: Json): Expr => ({ expr: { DataTypeFunction: shape } });

export const display = ({ shape }: TypeExpr): Expr => about({ Display: shape });
export const equal = (left: TypeExpr, right: TypeExpr): Expr => about({ Eq: [left.shape, right.shape] });
export const width = ({ shape }: TypeExpr): Expr => about({ Array: [shape, 'Width'] });
export const dimensions = ({ shape }: TypeExpr): Expr => about({ Array: [shape, 'Shape'] });
export const fieldNames = ({ shape }: TypeExpr): Expr => about({ Struct: [shape, 'FieldNames'] });
export const defaultValue = (
  { shape }: TypeExpr,
  how: { n: number; numeric_to_one: boolean; num_list_values: number },
): Expr => about({ DefaultValue: { dt_expr: shape, ...how } });

export const matches = ({ shape }: TypeExpr, { selector }: Selector): Expr =>
  about({ Matches: [shape, typesIn(selector)] });
