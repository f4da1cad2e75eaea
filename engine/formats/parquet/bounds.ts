// A column's least and greatest value in each row group, for telling which groups a filter can pass over.
import { readPlain } from 'hyparquet/src/plain.js';
import { familyOf, isUnsigned, kindOf, sameType, unitOf, type DType } from '../../model/dtype.ts';
import type { Bounds } from '../../polars/analysis/bounds.ts';
import { cellOf, type Value } from '../columnar/head/cells.ts';
import { leafType, type Typed } from './head/types.ts';
import { leavesOf, type Leaf, type Metadata } from './metadata.ts';

const isReadAs = (stored: DType, dtype: DType): boolean =>
  sameType(stored, dtype) ||
  (stored === 'String' && familyOf(dtype) === 'Categorical') ||
  (kindOf(stored) === 'datetime' && kindOf(dtype) === 'datetime' && unitOf(stored) === unitOf(dtype));

/** Null for a bound that is missing or of no use, such as NaN or text that is cut inside a character. */
function physicalText(bound: Buffer | undefined, { element: { type = 'BOOLEAN' } }: Leaf, { dtype, read }: Typed) {
  if (!bound) return null;
  try {
    const reader = { view: new DataView(bound.buffer, bound.byteOffset, bound.length), offset: 0 };
    const value = read(type.endsWith('BYTE_ARRAY') ? bound : (readPlain(reader, type, 1, undefined)[0] as Value));
    if (typeof value === 'boolean') return String(Number(value));
    if (Number.isNaN(value)) return null;
    return /^(date|time)/.test(kindOf(dtype)) ? String(value) : cellOf(value, dtype);
  } catch {
    return null;
  }
}

/** `dtype` is the engine's type for the column. */
export function boundsOf(metadata: Metadata, column: number, dtype: DType): Bounds[] {
  const [leaf] = leavesOf(metadata)[column] ?? [];
  const typed =
    leaf && leaf.element.type !== 'INT96' && !/^(binary|null)$/.test(kindOf(dtype)) && leafType(leaf.element);
  const isSigned = leaf && !leaf.element.type?.endsWith('BYTE_ARRAY') && !isUnsigned(dtype);
  return metadata.groups.map((group) => {
    const chunk = typed && isReadAs(typed.dtype, dtype) && leaf.repeats === 0 && group.chunks()[leaf.at];
    if (!chunk) return { least: null, most: null };
    const [least = null, most = null] =
      chunk.hasOldBounds && !isSigned ? [] : [chunk.least, chunk.most].map((bound) => physicalText(bound, leaf, typed));
    const nulls = leaf.defines === 0 ? 0 : chunk.nulls;
    return { least, most, nulls: nulls === 0 ? 'none' : nulls === group.rows ? 'all' : undefined };
  });
}
