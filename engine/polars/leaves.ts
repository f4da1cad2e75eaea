// The plain values inside lists and structs. They are numbered depth first, as Parquet and Arrow number theirs.
import { fieldsOf, itemOf, type DType, type Field } from '../model/dtype.ts';
import { alias, call, cast, col, isNotNull, lit, when, type Expr } from './expr.ts';
import { select, withColumns, type Frame } from './frame.ts';
import { explode } from './frames/reshape.ts';
import { hasRow } from './retype.ts';
import { byName } from './selector.ts';
import { eachItem, fieldAt } from './text.ts';

export interface Decoder {
  decode: (stored: Expr) => Expr;
  dtype: DType;
}

export interface Leaf {
  column: string;
  dtype: DType;
  /** Whether any of its values in a frame passes a test. */
  has(frame: Frame, test: (value: Expr) => Expr): Promise<boolean>;
}

const VALUE = 'value';

/** `reach` makes a frame whose one column holds the values of this type. */
function leavesIn(column: string, dtype: DType, reach: (frame: Frame) => Frame): Leaf[] {
  const [item, fields] = [itemOf(dtype), fieldsOf(dtype)];
  const onlyItems = { empty_as_null: false, keep_nulls: false };
  if (item) return leavesIn(column, item, (frame) => explode(reach(frame), byName([VALUE]), onlyItems));
  if (!fields) return [{ column, dtype, has: (frame, test) => hasRow(reach(frame), test(col(VALUE))) }];
  return fields.flatMap((field, at) =>
    leavesIn(column, field.dtype, (frame) => select(reach(frame), [alias(fieldAt(col(VALUE), fields, at), VALUE)])),
  );
}

export const leavesOf = ({ name, dtype }: Field): Leaf[] =>
  leavesIn(name, dtype, (frame) => select(frame, [alias(col(name), VALUE)]));

/** `next` gives the decoder of each leaf in turn. Undefined where no leaf has one. */
function deepDecoder(dtype: DType, next: () => Decoder | undefined): Decoder | undefined {
  const [item, fields] = [itemOf(dtype), fieldsOf(dtype)];
  if (item) {
    const inner = deepDecoder(item, next);
    const decode = (list: Expr) => eachItem(cast(list, { List: item }), (each) => inner?.decode(each) ?? each);
    return inner && { decode, dtype: { List: inner.dtype } };
  }
  if (!fields) return next();
  const inner = fields.map((field) => deepDecoder(field.dtype, next));
  if (!inner.some(Boolean)) return undefined;
  const members = (struct: Expr) =>
    fields.map(({ name }, at) => {
      const member = fieldAt(struct, fields, at);
      return alias(inner[at]?.decode(member) ?? member, name);
    });
  return {
    decode: (struct) => when(isNotNull(struct), call('AsStruct', ...members(struct)), lit(null)),
    dtype: { Struct: fields.map(({ name, dtype }, at) => ({ name, dtype: inner[at]?.dtype ?? dtype })) },
  };
}

/** `decoders` has a list for each column, with a place for each of its leaves. */
export function withDecodedLeaves(
  frame: Frame,
  stored: Field[],
  decoders: (Decoder | undefined)[][],
): { frame: Frame; fields: Field[] } {
  const exprs: Expr[] = [];
  const fields = stored.map(({ name, dtype }, at): Field => {
    const left = [...(decoders[at] ?? [])];
    const decoder = deepDecoder(dtype, () => left.shift());
    if (decoder) exprs.push(alias(decoder.decode(col(name)), name));
    return { name, dtype: decoder?.dtype ?? dtype };
  });
  return { frame: exprs.length > 0 ? withColumns(frame, exprs) : frame, fields };
}
