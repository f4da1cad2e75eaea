// The types that the engine gives a Parquet file's columns, for those that can be told without it.
import type { SchemaElement, SchemaTree } from 'hyparquet';
import {
  datetime,
  decimal,
  familyOf,
  fieldsOf,
  itemOf,
  sameType,
  unitOf,
  type DType,
  type Field,
} from '../../../model/dtype.ts';
import { SCHEMA_IN } from '../../columnar/arrow-schema.ts';
import { arrowFields, type ArrowField } from '../../columnar/head/arrow-fields.ts';
import { needsPolars, integerOf, type Value } from '../../columnar/head/cells.ts';
import { arrowMessageOf, type Metadata } from '../metadata.ts';
import { annotationOf, timeUnit, UNITS } from '../schema.ts';

export interface Typed {
  dtype: DType;
  /** Converts a stored value that is not null. A group is stored as its children by position. */
  read(stored: Value): Value;
}

const JULIAN_1970 = 2_440_588n;
const DAY_NANOSECONDS = 86_400n * 10n ** 9n;
const PLAIN: Record<string, DType> = {
  BOOLEAN: 'Boolean',
  INT32: 'Int32',
  INT64: 'Int64',
  FLOAT: 'Float32',
  DOUBLE: 'Float64',
  BYTE_ARRAY: 'Binary',
  FIXED_LEN_BYTE_ARRAY: 'Binary',
};

const asStored = (dtype: DType): Typed => ({ dtype, read: (stored) => stored });

export const readOrNull = ({ read }: Typed, stored: Value | undefined): Value => {
  if (stored === undefined) throw needsPolars();
  return stored === null ? null : read(stored);
};

/** Beyond the range of nanoseconds, the engine chooses another type. */
function sparkNanoseconds(stored: Value): bigint {
  const count = (((stored as bigint) >> 64n) - JULIAN_1970) * DAY_NANOSECONDS + BigInt.asUintN(64, stored as bigint);
  if (BigInt.asIntN(64, count) !== count) throw needsPolars();
  return count;
}

const uuidText = (stored: Value): string =>
  Buffer.from(stored as Uint8Array)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

function integers({ logical_type, converted_type }: SchemaElement): Typed | undefined {
  const [, unsigned, width] = /^(U?)INT_(\d+)$/.exec(converted_type ?? '') ?? [];
  const { bitWidth, isSigned } =
    logical_type?.type === 'INTEGER' ? logical_type : { bitWidth: Number(width), isSigned: !unsigned };
  if (![8, 16, 32, 64].includes(bitWidth)) return undefined;
  const within = isSigned ? BigInt.asIntN : BigInt.asUintN;
  return {
    dtype: `${isSigned ? '' : 'U'}Int${bitWidth}` as DType,
    read: (stored) => within(bitWidth, BigInt(stored as number)),
  };
}

function timestamps({ logical_type: logical, converted_type }: SchemaElement): Typed | undefined {
  const isNew = logical?.type === 'TIMESTAMP';
  const unit = UNITS[(isNew ? logical.unit : /^TIMESTAMP_(\w+)/.exec(converted_type ?? '')?.[1]) ?? ''];
  return unit && asStored(datetime(unit, isNew && logical.isAdjustedToUTC ? 'UTC' : undefined));
}

/** Undefined for a type that is left to the engine. */
export function leafType(element: SchemaElement): Typed | undefined {
  const { type = '', logical_type: logical } = element;
  const [annotation, unit] = [annotationOf(element), timeUnit(element)];
  const isWhole = type === 'INT32' || type === 'INT64';
  if (type === 'INT96') return { dtype: datetime('ns'), read: sparkNanoseconds };
  if (annotation === '') return logical || !PLAIN[type] ? undefined : asStored(PLAIN[type]);
  if (annotation === 'NULL' && type === 'INT32') return asStored('Int32');
  if (annotation === 'DECIMAL') {
    const { precision = 0, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
    if (
      !(precision > 0 && precision <= 38 && scale >= 0 && scale <= precision) ||
      ((element.type_length ?? 0) > 16 && !isWhole)
    )
      return undefined;
    return { dtype: decimal(precision, scale), read: (stored) => (isWhole ? stored : integerOf(stored as Uint8Array)) };
  }
  if (type === 'BYTE_ARRAY') return /^(UTF8|STRING|JSON|ENUM)$/.test(annotation) ? asStored('String') : undefined;
  if (annotation === 'UUID' && element.type_length === 16) return { dtype: 'String', read: uuidText };
  if (annotation === 'DATE' && type === 'INT32') return asStored('Date');
  if (!isWhole) return undefined;
  if (unit)
    return { dtype: 'Time', read: (stored) => BigInt(stored as number) * { ms: 10n ** 6n, us: 1000n, ns: 1n }[unit] };
  return integers(element) ?? (type === 'INT64' ? timestamps(element) : undefined);
}

function structOf({ children }: SchemaTree): Typed {
  const members = children.map(typeOf);
  return {
    dtype: { Struct: members.map(({ dtype }, at) => ({ name: children[at]?.element.name ?? '', dtype })) },
    read: (stored) => members.map((member, at) => readOrNull(member, (stored as Value[])[at])),
  };
}

/** Lists in the older layouts are left to the engine, which mends them. */
function listOf({ element, children: [middle, ...others] }: SchemaTree): Typed {
  const isMap = annotationOf(element) === 'MAP';
  if (middle?.element.repetition_type !== 'REPEATED' || others.length > 0) throw needsPolars();
  if (middle.children.length !== (isMap ? 2 : 1) || /^array$|_tuple$/.test(middle.element.name)) throw needsPolars();
  const entry = structOf(middle);
  return {
    dtype: { List: isMap ? entry.dtype : (fieldsOf(entry.dtype)?.[0] as Field).dtype },
    read: (stored) =>
      ((stored as Value[][])[0] as Value[]).map((item) =>
        isMap ? entry.read(item) : ((entry.read(item) as Value[])[0] as Value),
      ),
  };
}

function typeOf(node: SchemaTree): Typed {
  const annotation = annotationOf(node.element);
  if (node.element.repetition_type === 'REPEATED') throw needsPolars();
  if (node.children.length > 0 && /^(LIST|MAP)$/.test(annotation)) return listOf(node);
  const isStruct = node.children.length > 0 && annotation === '' && !node.element.logical_type;
  const typed = isStruct ? structOf(node) : leafType(node.element);
  if (!typed) throw needsPolars();
  return typed;
}

/**
 * Polars follows the embedded Arrow schema. This tells whether that only refines Parquet's type, for example with a
 * zone, and leaves the values alone.
 */
function isRefinedBy(own: DType, arrow: DType): boolean {
  const [item, arrowItem, members, arrowMembers] = [itemOf(own), itemOf(arrow), fieldsOf(own), fieldsOf(arrow)];
  if (item && arrowItem) return isRefinedBy(item, arrowItem);
  if (members && arrowMembers) return areRefinedBy(members, arrowMembers);
  if (own === 'String' && familyOf(arrow) === 'Categorical') return true;
  if (own === 'Int32' && arrow === 'Null') return true;
  if (own === 'Int64' && familyOf(arrow) === 'Duration') return true;
  return (
    sameType(own, arrow) ||
    (familyOf(own) === 'Datetime' && familyOf(arrow) === 'Datetime' && unitOf(own) === unitOf(arrow))
  );
}

const areRefinedBy = (own: Field[], arrow: Field[]): boolean =>
  own.length === arrow.length &&
  own.every(({ name, dtype }, at) => name === arrow[at]?.name && isRefinedBy(dtype, arrow[at].dtype));

export function typedColumns(metadata: Metadata): (Field & Typed)[] {
  const own = metadata.tree.children.map((node) => ({ name: node.element.name, ...typeOf(node) }));
  if (metadata.arrowSchema === '') return own;
  const arrow = arrowFields(arrowMessageOf(metadata), SCHEMA_IN.message);
  // Parquet has no unit of seconds for a time or a duration.
  const hasSeconds = ({ dtype, storage, children }: ArrowField): boolean =>
    ('factor' in storage &&
      storage.factor === (dtype === 'Time' ? 10n ** 9n : 1000n) &&
      familyOf(dtype) !== 'Datetime') ||
    children.some(hasSeconds);
  if (!areRefinedBy(own, arrow) || arrow.some(hasSeconds)) throw needsPolars();
  return own.map((column, at) => ({ ...column, dtype: (arrow[at] as Field).dtype }));
}
