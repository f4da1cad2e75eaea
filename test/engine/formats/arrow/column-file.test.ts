import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { ColumnFile } from '../../../../engine/formats/arrow/column-file.ts';

const bytesOf = ({ buffer }: ArrayBufferView) => new Uint8Array(buffer);

test('apache-arrow reads the batches, nulls and type of a column file', () => {
  const file = new ColumnFile('größe', { kind: 'datetime', unit: 'ms', zone: 'UTC' });
  const table = tableFromIPC(
    Buffer.concat([
      ...file.start(),
      ...file.batch({ rows: 3, values: bytesOf(BigInt64Array.of(1n, 0n, -3n)), valid: Uint8Array.of(0b11111101) }),
      ...file.batch({ rows: 1, values: bytesOf(BigInt64Array.of(4n)), valid: Uint8Array.of(0xff) }),
      ...file.end(),
    ]),
  );
  expect(table.schema.fields.map(String)).toEqual(['größe: Timestamp<MILLISECOND, UTC>']);
  expect(table.batches.map((batch) => batch.getChildAt(0)?.nullCount)).toEqual([1, 0]);
  expect([...table.getChildAt(0)!]).toEqual([1, null, -3, 4]);
});
