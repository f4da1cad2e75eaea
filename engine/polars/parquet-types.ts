// Parquet types that Polars hands over as bare bytes.
import { binary, call, cast, lit, when, type Expr } from './expr.ts';
import { joined, textOf } from './text.ts';

const JULIAN_1970 = 2_440_588n;
const DAY_MICROSECONDS = 86_400_000_000n;

function integerAt(bytes: Expr, from: bigint, dtype: 'UInt32' | 'Int64'): Expr {
  const part = call({ BinaryExpr: 'Slice' }, bytes, lit(from), lit(dtype === 'Int64' ? 8n : 4n));
  return cast(call({ BinaryExpr: { Reinterpret: [{ Literal: dtype }, true] } }, part), 'Int64');
}

export function uuidText(bytes: Expr): Expr {
  const hex = call({ BinaryExpr: 'HexEncode' }, bytes);
  const part = (from: bigint, length: bigint) => call({ StringExpr: 'Slice' }, hex, lit(from), lit(length));
  return joined(part(0n, 8n), '-', part(8n, 4n), '-', part(12n, 4n), '-', part(16n, 4n), '-', part(20n, 12n));
}

/** Months, days and milliseconds as ISO 8601. It stays text, since a month has no fixed length. */
export function intervalText(bytes: Expr): Expr {
  const part = (from: bigint) => integerAt(bytes, from, 'UInt32');
  const counted = (count: Expr, unit: string) =>
    when(binary(count, 'Eq', lit(0n)), lit(''), joined(cast(count, 'String'), unit));
  const seconds = cast(binary(cast(part(8n), 'Float64'), 'TrueDivide', lit(1000)), { Decimal: [13, 3] });
  return joined('P', counted(part(0n), 'M'), counted(part(4n), 'D'), 'T', cast(seconds, 'String'), 'S');
}

export const halfFloat = (bytes: Expr): Expr =>
  call({ BinaryExpr: { Reinterpret: [{ Literal: 'Float16' }, true] } }, bytes);

/** Polars reads an INT96 timestamp in nanoseconds, and gives the largest one for any that is out of their range. */
export const overflowed = (stamp: Expr): Expr => binary(cast(stamp, 'Int64'), 'Eq', lit(2n ** 63n - 1n));

/** An INT96 timestamp is the nanoseconds of its day, and then its Julian day. */
export function farMicroseconds(bytes: Expr): Expr {
  const days = binary(integerAt(bytes, 8n, 'UInt32'), 'Minus', lit(JULIAN_1970));
  const clock = binary(integerAt(bytes, 0n, 'Int64'), 'FloorDivide', lit(1000n));
  return binary(binary(days, 'Multiply', lit(DAY_MICROSECONDS)), 'Plus', clock);
}

export const hasNanoseconds = (bytes: Expr): Expr =>
  binary(binary(integerAt(bytes, 0n, 'Int64'), 'Modulus', lit(1000n)), 'NotEq', lit(0n));

export function farTimestampText(bytes: Expr): Expr {
  const day = cast(binary(integerAt(bytes, 8n, 'UInt32'), 'Minus', lit(JULIAN_1970)), 'Date');
  return joined(textOf(day, 'Date'), ' ', textOf(cast(integerAt(bytes, 0n, 'Int64'), 'Time'), 'Time'));
}
