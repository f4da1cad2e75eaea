// Parquet types that Polars hands over as bare bytes.
import { binary, call, cast, lit, when, type Expr } from './expr.ts';
import { joined } from './text.ts';

export function uuidText(bytes: Expr): Expr {
  const hex = call({ BinaryExpr: 'HexEncode' }, bytes);
  const part = (from: bigint, length: bigint) => call({ StringExpr: 'Slice' }, hex, lit(from), lit(length));
  return joined(part(0n, 8n), '-', part(8n, 4n), '-', part(12n, 4n), '-', part(16n, 4n), '-', part(20n, 12n));
}

/** Months, days and milliseconds as ISO 8601. It stays text, since a month has no fixed length. */
export function intervalText(bytes: Expr): Expr {
  const part = (from: bigint) =>
    call(
      { BinaryExpr: { Reinterpret: [{ Literal: 'UInt32' }, true] } },
      call({ BinaryExpr: 'Slice' }, bytes, lit(from), lit(4n)),
    );
  const counted = (count: Expr, unit: string) =>
    when(binary(count, 'Eq', lit(0n)), lit(''), joined(cast(count, 'String'), unit));
  const seconds = cast(binary(cast(part(8n), 'Float64'), 'TrueDivide', lit(1000)), { Decimal: [13, 3] });
  return joined('P', counted(part(0n), 'M'), counted(part(4n), 'D'), 'T', cast(seconds, 'String'), 'S');
}
