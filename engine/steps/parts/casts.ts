// The casts that give several columns one type.
import type { Column } from '../../model/column.ts';
import { sameType, type DType } from '../../model/dtype.ts';
import { typeCode } from '../../model/python-text.ts';
import { isSurelyHeld, wider } from '../../model/wider.ts';
import { col } from './spell.ts';

/** A column, and the type that it is to have. */
export interface Cast {
  column: Column;
  type: DType;
}

/** The narrowest type for them all. Nested and binary values share a column only with those of their very type. */
export function commonType(columns: Column[]): DType | undefined {
  const common = columns.map(({ dtype }) => dtype).reduce(wider, 'Null');
  const typed = columns.filter(({ kind }) => kind !== 'null');
  const isRigid = typed.some(({ kind }) => kind === 'nested' || kind === 'binary');
  return isRigid && !typed.every(({ dtype }) => sameType(dtype, common)) ? undefined : common;
}

export function convertedCode({ name, dtype, kind }: Column, type: DType): string {
  if (sameType(dtype, type)) return col(name);
  return col(name) + (type === 'String' && kind === 'duration' ? '.dt.to_string()' : `.cast(${typeCode(type)})`);
}

/** Code that tells whether a cast to `type` would change any value. Undefined if it cannot. */
export function lossCode({ name, dtype }: Column, type: DType): string | undefined {
  if (isSurelyHeld(dtype, type)) return undefined;
  const back = [type, dtype].map((to) => `.cast(${typeCode(to)}, strict=False)`).join('');
  return `${col(name)}${back}.ne_missing(${col(name)}).any()`;
}
