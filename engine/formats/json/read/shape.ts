// What the values at one place in the records have been, and the type that holds them all.

export const BOOLEAN = 1;
export const INTEGER = 2;
/** An integer that a float would round. */
export const WIDE_INTEGER = 4;
export const FLOAT = 8;
export const STRING = 16;
export const ARRAY = 32;
export const OBJECT = 64;
/** A number that no 64-bit type holds. */
export const TOO_LONG = 128;
export const TOO_MANY_KEYS = 256;
/** Inside a nested value, something that Polars' parser would refuse or drop. */
export const IRREGULAR = 512;

/** The types that JSON's values can have. */
export type JsonType = 'Boolean' | 'Int64' | 'Float64' | 'String' | { List: JsonType } | { Struct: JsonField[] };
export type JsonField = { name: string; dtype: JsonType };

/** Why a column can only be text. */
export type Clash = 'mixed' | 'long' | 'keys' | 'irregular';

export function clashOf(seen: number): Clash | undefined {
  if (seen & TOO_MANY_KEYS) return 'keys';
  if (seen & IRREGULAR) return 'irregular';
  const numbers = seen & (INTEGER | WIDE_INTEGER | FLOAT | TOO_LONG);
  const others = seen - numbers;
  if (numbers ? others : others & (others - 1)) return 'mixed';
  return seen & TOO_LONG || (seen & WIDE_INTEGER && seen & FLOAT) ? 'long' : undefined;
}

export class JsonShape {
  seen = 0;
  item: JsonShape | undefined;
  readonly members: JsonShape[] = [];
  readonly byName = new Map<string, JsonShape>();
  /** The key as it is usually written, which saves decoding it. */
  readonly spelling: string;
  /** The column that this place lies in. */
  readonly column: JsonShape;
  /** Set on a column, for the first clash anywhere inside it. */
  clash: { reason: Clash; line: number } | undefined;
  /** Counts the keys anywhere inside a column. */
  keys = 0;
  /** Counts the objects at this place. A member whose `lastVisit` equals this count is a repeated key. */
  visits = 0;
  lastVisit = 0;

  constructor(
    readonly name = '',
    readonly position = 0,
    column?: JsonShape,
  ) {
    this.spelling = JSON.stringify(name);
    this.column = column ?? this;
  }

  add(name: string, column: JsonShape | undefined): JsonShape {
    // A slice would keep the whole piece of text alive, and a lone surrogate cannot go into a plan.
    const member = new JsonShape(Buffer.from(name).toString(), this.members.length, column);
    const known = this.byName.get(member.name);
    if (known) return known;
    this.members.push(member);
    this.byName.set(member.name, member);
    return member;
  }
}

function innerType({ seen, item, members }: JsonShape): JsonType {
  if (seen & ARRAY) return { List: item ? innerType(item) : 'String' };
  if (seen & OBJECT) return { Struct: members.map((member) => ({ name: member.name, dtype: innerType(member) })) };
  if (seen & FLOAT) return 'Float64';
  if (seen & (INTEGER | WIDE_INTEGER)) return 'Int64';
  return seen & BOOLEAN ? 'Boolean' : 'String';
}

export const typeOf = (column: JsonShape): JsonType => (column.clash ? 'String' : innerType(column));
