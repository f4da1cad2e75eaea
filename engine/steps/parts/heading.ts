import type { Column } from '../../model/column.ts';
import { fieldsOf, itemOf, kindOf, type DType } from '../../model/dtype.ts';
import { unsuited } from './kind.ts';

/** Polars writes these as JSON with nothing lost. */
function suitsJson(dtype: DType): boolean {
  const parts = fieldsOf(dtype)?.map((field) => field.dtype) ?? [itemOf(dtype) ?? []].flat();
  return parts.length > 0 ? parts.every(suitsJson) : /^(text|integer|float|boolean|date)$/.test(kindOf(dtype));
}

/** The text of the values that Polars cannot name a column after. */
export function headingOf(self: string, { name, kind, dtype }: Column): string | undefined {
  if (kind === 'duration') return `${self}.dt.to_string("iso")`;
  if (kind === 'binary') return `${self}.bin.encode("base64")`;
  if (kind !== 'nested') return undefined;
  if (!suitsJson(dtype)) throw unsuited({ name, dtype }, 'cannot name columns. Choose another column');
  return `pl.struct(v=${self}).struct.json_encode().str.strip_prefix('{"v":').str.strip_suffix("}").replace("null", None)`;
}
