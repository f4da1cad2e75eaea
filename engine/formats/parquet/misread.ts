// Polars reads a time of 24:00:00 as null, and an INT96 timestamp before 1677 or after 2262 as the largest one.
import type { SchemaElement } from 'hyparquet';
import { unitOf } from '../../model/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { overflowed } from '../../polars/parquet-types.ts';
import { reachesMidnight, readAsNull } from '../columnar/counts.ts';
import type { ParquetLeaf } from './columns.ts';
import type { Metadata } from './metadata.ts';
import { timeUnit } from './schema.ts';
import { reachesEndOfDay } from './statistics.ts';

/**
 * The leaves that Polars misreads in the rows of `frame`, and whether any had to be searched to tell.
 * `undecoded` gives the same rows with some leaves as they are stored.
 */
export async function misreadLeaves(
  metadata: Metadata,
  leaves: ParquetLeaf[],
  frame: Frame,
  undecoded: (elements: SchemaElement[]) => Promise<Frame>,
): Promise<{ misread: ParquetLeaf[]; searched: boolean }> {
  const [misread, unsure]: [ParquetLeaf[], ParquetLeaf[]] = [[], []];
  let searched = false;
  for (const leaf of leaves) {
    const unit = leaf.dtype === 'Time' ? timeUnit(leaf.element) : undefined;
    const late = unit ? reachesEndOfDay(metadata, leaf.chunk, unit) : false;
    const isStamp = leaf.element.type === 'INT96' && unitOf(leaf.dtype) === 'ns';
    searched ||= isStamp || late === undefined;
    if (late || (isStamp && (await leaf.has(frame, overflowed)))) misread.push(leaf);
    else if (late === undefined && (await leaf.has(frame, readAsNull))) unsure.push(leaf);
  }
  // Only the stored counts tell a true null from a lost 24:00:00.
  const counts = unsure.length > 0 ? await undecoded(unsure.map(({ element }) => element)) : frame;
  for (const leaf of unsure)
    if (await leaf.has(counts, reachesMidnight(timeUnit(leaf.element) ?? 'ns'))) misread.push(leaf);
  return { misread, searched };
}
