// Values that Polars gives as they are stored, turned into what their annotations say.
import type { SchemaElement } from 'hyparquet';
import { datetime, kindOf, unitOf, type DType, type Field } from '../../model/dtype.ts';
import { cast } from '../../polars/expr.ts';
import { zoneAt } from '../../model/zones.ts';
import { leavesOf, type Decoder, type Leaf } from '../../polars/leaves.ts';
import * as types from '../../polars/parquet-types.ts';
import type { ArrowLeaf } from '../columnar/arrow-schema.ts';
import { asDatetime, asDuration, asTime, sinceMidnight } from '../columnar/counts.ts';
import { leavesOf as storedLeaves, type Metadata } from './metadata.ts';
import { annotationOf, timeUnit } from './schema.ts';

export interface ParquetLeaf extends Leaf {
  element: SchemaElement;
  /** Its place among the chunks of a row group. */
  chunk: number;
}

/** The leaves of each column as Polars reads it, with what the footer says of them. */
export function parquetLeaves(metadata: Metadata, stored: Field[]): ParquetLeaf[][] {
  return storedLeaves(metadata).map((own, column) => {
    const field = stored[column];
    const leaves = field ? leavesOf(field) : [];
    if (leaves.length !== own.length) return [];
    return own.map(({ element, at: chunk }, at) => ({ ...(leaves[at] as Leaf), element, chunk }));
  });
}

function isZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** The name that Polars has for a zone. Where it has none, the instants are given in UTC. */
function zoneNamed(zone: string): string {
  if (/^[-+]\d\d:?(\d\d)?$/.test(zone)) return (/^.\d\d:?(00)?$/.test(zone) && zoneAt(zone)) || 'UTC';
  return isZone(zone) ? zone : 'UTC';
}

/** What only the Arrow schema says, for a file that Polars must read without it. */
function restored(stored: DType, { kind, unit, zone }: NonNullable<ArrowLeaf['temporal']>): Decoder | undefined {
  const named = zone && zoneNamed(zone);
  if (kindOf(stored) === 'datetime') return named ? asDatetime(unitOf(stored) ?? unit, named) : undefined;
  if (kindOf(stored) !== 'integer') return undefined;
  if (kind === 'date') return { decode: (count) => cast(asDatetime(unit).decode(count), 'Date'), dtype: 'Date' };
  return kind === 'datetime' ? asDatetime(unit, named) : kind === 'time' ? asTime(unit) : asDuration(unit);
}

/** `tooFine` is set for an INT96 timestamp outside the range of nanoseconds that microseconds would cut short. */
export function decoderOf({ element, dtype }: ParquetLeaf, hidden?: ArrowLeaf, tooFine = false): Decoder | undefined {
  const unit = kindOf(dtype) === 'integer' ? timeUnit(element) : undefined;
  if (unit) return sinceMidnight(unit);
  if (dtype !== 'Binary') return hidden?.temporal && restored(dtype, hidden.temporal);
  if (element.type === 'INT96') {
    if (tooFine) return { decode: types.farTimestampText, dtype: 'String' };
    const zone = hidden?.temporal?.zone;
    const stamp = datetime('us', zone && zoneNamed(zone));
    return { decode: (bytes) => cast(types.farMicroseconds(bytes), stamp), dtype: stamp };
  }
  const type = annotationOf(element);
  if (type === 'JSON' || type === 'ENUM') return { decode: (bytes) => cast(bytes, 'String'), dtype: 'String' };
  if (type === 'FLOAT16') return { decode: types.halfFloat, dtype: 'Float16' };
  if (type === 'UUID') return { decode: types.uuidText, dtype: 'String' };
  return type === 'INTERVAL' ? { decode: types.intervalText, dtype: 'String' } : undefined;
}
