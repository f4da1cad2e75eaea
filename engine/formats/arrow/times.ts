// Arrow forbids a time of 24:00:00, but databases write it, and Polars reads it as null.
import type { Field } from '../../model/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { leavesOf, withDecodedLeaves, type Decoder } from '../../polars/leaves.ts';
import type { ArrowLeaf } from '../columnar/arrow-schema.ts';
import type { ColumnarScan } from '../columnar/columnar.ts';
import { asTime, endOfDayNotices, reachesMidnight, readAsNull, sinceMidnight } from '../columnar/counts.ts';

export const hasTimes = (declared: ArrowLeaf[][]): boolean =>
  declared.some((leaves) => leaves.some(({ temporal }) => temporal?.kind === 'time'));

/** Whether a time column has a null. Only the stored integers can tell a true null from a lost 24:00:00. */
export async function hasNullTime(frame: Frame, fields: Field[]): Promise<boolean> {
  for (const leaf of fields.flatMap(leavesOf))
    if (leaf.dtype === 'Time' && (await leaf.has(frame, readAsNull))) return true;
  return false;
}

/** Decodes the `declared` times, which the frame holds as integers. A column that reaches 24:00:00 becomes a duration. */
export async function withTimes(
  frame: Frame,
  stored: Field[],
  declared: ArrowLeaf[][],
): Promise<Pick<ColumnarScan, 'frame' | 'fields'> & { notices: NonNullable<ColumnarScan['notices']> }> {
  const [decoders, late]: [(Decoder | undefined)[][], string[]] = [[], []];
  for (const [column, field] of stored.entries()) {
    const own: (Decoder | undefined)[] = (decoders[column] = []);
    for (const [at, leaf] of leavesOf(field).entries()) {
      const { kind, unit = 'ns' } = declared[column]?.[at]?.temporal ?? {};
      if (kind !== 'time') continue;
      const isLate = await leaf.has(frame, reachesMidnight(unit));
      if (isLate) late.push(field.name);
      own[at] = isLate ? sinceMidnight(unit) : asTime(unit);
    }
  }
  return { ...withDecodedLeaves(frame, stored, decoders), notices: endOfDayNotices(late) };
}
