// Polars reads a time of 24:00:00 as null, and an INT96 timestamp before 1677 or after 2262 as the largest one.
import type { FileMetaData, SchemaElement } from 'hyparquet';
import { unitOf } from '../../model/dtype.ts';
import type { Frame } from '../../polars/frame.ts';
import { overflowed } from '../../polars/parquet-types.ts';
import { endOfDay, reachesMidnight, readAsNull } from '../columnar/counts.ts';
import { timeUnit, type ParquetLeaf } from './columns.ts';

/** Whether a time reaches 24:00:00 by its statistics. Undefined where they do not tell. */
function isLate({ row_groups }: FileMetaData, { chunk }: ParquetLeaf, end: bigint): boolean | undefined {
  const verdicts = row_groups.map(({ columns }) => {
    const { statistics = {}, num_values } = columns[chunk]?.meta_data ?? {};
    const { max, max_value: most = max, null_count } = statistics;
    if (typeof most === 'bigint' || typeof most === 'number') return most >= end;
    return null_count === num_values ? false : undefined;
  });
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

/**
 * The leaves that Polars misreads in the rows of `frame`, and whether any had to be searched to tell.
 * `undecoded` gives the same rows with some leaves as they are stored.
 */
export async function misreadLeaves(
  metadata: FileMetaData,
  leaves: ParquetLeaf[],
  frame: Frame,
  undecoded: (elements: SchemaElement[]) => Promise<Frame>,
): Promise<{ misread: ParquetLeaf[]; searched: boolean }> {
  const [misread, unsure]: [ParquetLeaf[], ParquetLeaf[]] = [[], []];
  let searched = false;
  for (const leaf of leaves) {
    const unit = leaf.dtype === 'Time' ? timeUnit(leaf.element) : undefined;
    const late = unit ? isLate(metadata, leaf, endOfDay(unit)) : false;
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
