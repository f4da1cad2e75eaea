// The temporal types in an Arrow schema, which an Arrow file has and a Parquet file may carry.
import type { CountUnit } from './counts.ts';
import { flatBuffer, tableAt, type FlatTable } from '../../store/flatbuffer.ts';

export interface ArrowLeaf {
  /** Left out for any other type. */
  temporal?: { kind: 'date' | 'time' | 'datetime' | 'duration'; unit: CountUnit; zone?: string };
  /** Where the field holds the number of its type, and the pointer to that type's settings. */
  places: [number: number, pointer: number];
}

const [INT, DATE, TIME, TIMESTAMP, DURATION] = [2, 8, 9, 10, 18];
const UNITS = ['s', 'ms', 'us', 'ns'] as const;
/** The number of the field that points to the schema, in a footer and in a message. */
export const SCHEMA_IN = { footer: 1, message: 2 };

function temporalOf(bytes: Buffer, type: number, pointer: number): ArrowLeaf['temporal'] {
  if (![DATE, TIME, TIMESTAMP, DURATION].includes(type)) return undefined;
  const settings = tableAt(bytes, pointer);
  const stated = settings.place(0) === undefined ? Number(type !== TIMESTAMP) : settings.byte(0);
  const unit = UNITS[stated] ?? 'ns';
  // The other unit of a date is the day, which every reader knows.
  if (type === DATE) return unit === 'ms' ? { kind: 'date', unit } : undefined;
  if (type !== TIMESTAMP) return { kind: type === TIME ? 'time' : 'duration', unit };
  return { kind: 'datetime', unit, zone: settings.text(1) || undefined };
}

/** The leaves of each column. There are none for a damaged schema, which Polars then reports. */
export function arrowLeaves(bytes: Buffer, schemaField: number): ArrowLeaf[][] {
  // Damage can make fields share their children. A valid schema has fewer fields than bytes, which bounds the walk.
  let room = bytes.length;
  const below = (parent: FlatTable, list: number): ArrowLeaf[][] =>
    Array.from(parent.items(list, 4), (at) => {
      if (room-- < 0) throw new RangeError('the fields form a loop');
      const field = tableAt(bytes, at);
      const [children, number, pointer] = [below(field, 5), field.place(2) ?? -1, field.place(3) ?? -1];
      if (children.length > 0) return children.flat();
      return [{ temporal: temporalOf(bytes, field.byte(2), pointer), places: [number, pointer] }];
    });
  try {
    return below(tableAt(bytes, tableAt(bytes, 0).place(schemaField) ?? -1), 1);
  } catch {
    return [];
  }
}

/** The same FlatBuffer with its times of day declared as the integers that store them. Its length is a multiple of 8. */
export function withTimesAsCounts(bytes: Buffer, leaves: ArrowLeaf[][]): Buffer {
  const start = Math.ceil(bytes.length / 8) * 8;
  const [narrow, wide] = [flatBuffer({ table: [32, 1] }), flatBuffer({ table: [64, 1] })];
  const mended = Buffer.concat([Buffer.concat([bytes], start), narrow, wide]);
  for (const { temporal, places } of leaves.flat()) {
    if (temporal?.kind !== 'time') continue;
    const root = temporal.unit === 's' || temporal.unit === 'ms' ? start : start + narrow.length;
    mended.writeUInt8(INT, places[0]);
    mended.writeUInt32LE(root + mended.readUInt32LE(root) - places[1], places[1]);
  }
  return mended;
}
