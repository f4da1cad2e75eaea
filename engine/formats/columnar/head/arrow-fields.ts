// The types that Polars gives the columns of an Arrow schema, and how their values are stored.
import { categorical, datetime, decimal, duration, type DType, type Field } from '../../../model/dtype.ts';
import { zoneAt } from '../../../model/zones.ts';
import { tableAt, type FlatTable } from '../../../store/flatbuffer.ts';
import { needsPolars } from './cells.ts';

export interface Integers {
  bytes: number;
  signed: boolean;
}

/** `factor` turns a stored count into one of the type's units. */
export type Storage =
  | { as: 'nulls' | 'bits' | 'views' | 'struct' }
  | { as: 'floats' | 'fixed' | 'array'; size: number }
  | ({ as: 'integers'; factor?: bigint } & Integers)
  | { as: 'offsets' | 'list'; bytes: number };

export interface ArrowField extends Field {
  storage: Storage;
  children: ArrowField[];
  /** Set if the batches hold keys into a dictionary. `storage` then describes the dictionary's values. */
  dictionary?: { id: bigint; keys: Integers };
}

/** In the order of their numbers in Arrow's Schema.fbs. */
const TYPES =
  `None Null Int Float Binary Utf8 Bool Decimal Date Time Timestamp Interval List Struct Union FixedSizeBinary
  FixedSizeList Map Duration LargeBinary LargeUtf8 LargeList RunEnds BinaryView Utf8View`.split(/\s+/);
const MOST_DEPTH = 32;

const integersOf = (type: FlatTable): Integers => ({ bytes: type.int(0, 0) / 8, signed: type.byte(1) > 0 });

function zoneOf(stated?: string): string | undefined {
  if (!stated || /^(UTC|[A-Z]\w+\/[A-Z][\w/+-]+)$/.test(stated)) return stated || undefined;
  const zone = /^[-+]\d\d:00$/.test(stated) && zoneAt(stated);
  if (!zone) throw needsPolars();
  return zone;
}

function temporal(name: string, type: FlatTable): [DType, Storage] {
  const stated = type.place(0) === undefined ? Number(name !== 'Timestamp') : type.byte(0);
  const counts = (bytes: number, factor = 1n): Storage => ({ as: 'integers', bytes, signed: true, factor });
  if (name === 'Date') return stated === 0 ? ['Date', counts(4)] : [datetime('ms'), counts(8)];
  if (name === 'Time') return ['Time', counts(stated < 2 ? 4 : 8, 1000n ** BigInt(3 - stated))];
  const unit = stated < 2 ? 'ms' : stated === 2 ? 'us' : 'ns';
  const dtype = name === 'Duration' ? duration(unit) : datetime(unit, zoneOf(type.text(1)));
  return [dtype, counts(8, stated === 0 ? 1000n : 1n)];
}

function typeOf(name: string, type: FlatTable, children: ArrowField[]): [DType, Storage] {
  const [item] = children;
  const bytes = name.startsWith('Large') ? 8 : 4;
  if (name === 'Null') return ['Null', { as: 'nulls' }];
  if (name === 'Bool') return ['Boolean', { as: 'bits' }];
  if (name === 'Int' && [8, 16, 32, 64].includes(type.int(0, 0))) {
    const integers = integersOf(type);
    return [`${integers.signed ? '' : 'U'}Int${integers.bytes * 8}` as DType, { as: 'integers', ...integers }];
  }
  if (name === 'Float' && type.byte(0) > 0)
    return type.byte(0) === 1 ? ['Float32', { as: 'floats', size: 4 }] : ['Float64', { as: 'floats', size: 8 }];
  if (name === 'Decimal' && type.int(2, 128) === 128 && type.int(1, 0) >= 0 && type.int(1, 0) <= type.int(0, 0))
    return [decimal(type.int(0, 0), type.int(1, 0)), { as: 'integers', bytes: 16, signed: true }];
  if (name === 'FixedSizeBinary') return ['Binary', { as: 'fixed', size: type.int(0, 0) }];
  if (/Binary|Utf8/.test(name))
    return [
      name.includes('Utf8') ? 'String' : 'Binary',
      name.endsWith('View') ? { as: 'views' } : { as: 'offsets', bytes },
    ];
  if (/^(Date|Time|Duration)/.test(name)) return temporal(name, type);
  if (item && name === 'Struct')
    return [{ Struct: children.map(({ name, dtype }) => ({ name, dtype })) }, { as: 'struct' }];
  if (item && name === 'FixedSizeList')
    return [{ Array: [item.dtype, type.int(0, 0)] }, { as: 'array', size: type.int(0, 0) }];
  if (item && /List|Map/.test(name)) return [{ List: item.dtype }, { as: 'list', bytes }];
  throw needsPolars();
}

/** `schemaField` is where the root of `bytes` points to its schema. */
export function arrowFields(bytes: Buffer, schemaField: number): ArrowField[] {
  // Damage can make fields share their children. A valid schema has fewer fields than bytes, which bounds the walk.
  let room = bytes.length;
  const within = (table: FlatTable, field: number) => tableAt(bytes, table.place(field) ?? -1);
  function fieldOf(field: FlatTable, depth: number): ArrowField {
    if (room-- < 0 || depth > MOST_DEPTH) throw needsPolars();
    const children = Array.from(field.items(5, 4), (at) => fieldOf(tableAt(bytes, at), depth + 1));
    const [dtype, storage] = typeOf(TYPES[field.byte(2)] ?? '', within(field, 3), children);
    const plain = { name: field.text(0) ?? '', dtype, storage, children };
    if (field.place(4) === undefined) return plain;
    // The type of an Enum holds its choices in a form that only Polars writes.
    const isEnum = [...field.items(6, 4)].some((at) => tableAt(bytes, at).text(0)?.startsWith('_PL_ENUM'));
    if (isEnum || dtype !== 'String') throw needsPolars();
    const encoding = within(field, 4);
    return {
      ...plain,
      dtype: categorical(),
      dictionary: { id: encoding.long(0), keys: integersOf(within(encoding, 1)) },
    };
  }
  const schema = within(tableAt(bytes, 0), schemaField);
  const isBigEndian = schema.byte(0) > 0;
  if (isBigEndian) throw needsPolars();
  return Array.from(schema.items(1, 4), (at) => fieldOf(tableAt(bytes, at), 0));
}
