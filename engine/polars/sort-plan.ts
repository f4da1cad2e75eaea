// The parts of a plan that a sort outside memory needs.
import { alias, balanced, binary, call, cast, col, lit, type Expr } from './expr.ts';
import { filter, select, withColumns, withRowIndex, type Frame, type SortKey } from './frame.ts';
import type { Json } from './json.ts';
import { hiddenName, listOf, membersOf, nodeOf } from './plan-tree.ts';
import { collect, schemaOf } from './run.ts';

export interface Sort {
  input: Frame;
  keys: SortKey[];
}

/** Polars keeps only the best rows for a slice of a sort, and up to this many they fit anywhere. */
export const TOP_ROWS = 100_000;

const [ROW, KEY, PLACE] = [hiddenName('row'), hiddenName('key'), hiddenName('place')];

export function sortOf(plan: Json): Sort | undefined {
  const { input, by_column, slice, sort_options } = membersOf(membersOf(plan).Sort);
  const { descending, nulls_last, limit } = membersOf(sort_options);
  if (!input || slice || limit) return undefined;
  // One flag may stand for all keys.
  const flag = (flags: Json | undefined, at: number) => (listOf(flags)[at] ?? listOf(flags)[0]) === true;
  const keys = listOf(by_column).map((expr, at) => ({
    by: { expr },
    descending: flag(descending, at),
    nullsLast: flag(nulls_last, at),
  }));
  return { input: { plan: input }, keys };
}

/**
 * The same sort by plain columns, which are added where needed. A key such as `rank()` depends on all rows, so it is
 * computed before the rows are partitioned. Undefined if a computed key gives several columns.
 */
export async function withKeyColumns({ input, keys }: Sort): Promise<Sort | undefined> {
  const added: Expr[] = [];
  const plain: SortKey[] = [];
  for (const key of keys) {
    const names = (await schemaOf(select(input, [key.by]))).map(({ name }) => name);
    if (['Column', 'Selector'].includes(nodeOf(key.by.expr).kind)) {
      plain.push(...names.map((name) => ({ ...key, by: col(name) })));
    } else if (names.length === 1) {
      plain.push({ ...key, by: col(`${KEY}${added.length}`) });
      added.push(alias(key.by, `${KEY}${added.length}`));
    } else return undefined;
  }
  return { input: added.length > 0 ? withColumns(input, added) : input, keys: plain };
}

/**
 * Bytes that compare as the rows sort. The row's number comes last, so that equal keys can span ranges and keep their
 * order.
 */
function placeOf(keys: readonly SortKey[]): Expr {
  const all = [...keys, { by: col(ROW), descending: false, nullsLast: false }];
  const order = { descending: all.map((key) => key.descending), nulls_last: all.map((key) => key.nullsLast) };
  return cast(call({ RowEncode: { Ordered: order } }, ...all.map(({ by }) => by)), 'Binary');
}

export interface Sample {
  /** Hexadecimal, so that it compares as text. */
  place: string;
  /** How many rows it stands for. */
  weight: number;
}

/** Takes each of the first `dense` rows, every second of the next `dense`, and so on, as the length is unknown. */
export async function samplePlaces({ input, keys }: Sort, dense: number): Promise<Sample[]> {
  const weight = binary(binary(cast(col(ROW), 'UInt64'), 'FloorDivide', lit(BigInt(dense))), 'Plus', lit(1n));
  // Sampling by a hash cannot coincide with a period in the data.
  const taken = binary(binary(call({ Hash: [0, 0, 0, 0] }, col(ROW)), 'Modulus', weight), 'Eq', lit(0n));
  const sample = select(filter(withRowIndex(input, ROW), taken), [
    alias(call({ BinaryExpr: 'HexEncode' }, placeOf(keys)), 'place'),
    alias(cast(weight, 'Float64'), 'weight'),
  ]);
  return (await collect(sample)).toRecords() as unknown as Sample[];
}

/** The `columns` of a sort's input, and under `name` the number of `bounds` that each row lies at or after. */
export function withRange({ input, keys }: Sort, columns: string[], bounds: string[], name: string): Frame {
  const kept = columns.map(col);
  const placed = select(withRowIndex(input, ROW), [...kept, alias(placeOf(keys), PLACE)]);
  const passed = bounds.map((bound) => {
    const bytes: Expr = { expr: { Literal: { Scalar: { Binary: [...Buffer.from(bound, 'hex')] } } } };
    return cast(binary(col(PLACE), 'GtEq', bytes), 'UInt8');
  });
  return select(placed, [...kept, alias(passed.length > 0 ? balanced('Plus', passed) : lit(0n), name)]);
}
