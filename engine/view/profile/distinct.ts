// Exact distinct counts of a column that is too long to group in memory. The column is called `0`.
import { alias, col, lit } from '../../polars/expr.ts';
import { concat, filter, select, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { join } from '../../polars/frames/joins.ts';
import { equal } from '../../polars/functions/algebra.ts';
import { hash } from '../../polars/functions/numbers.ts';
import { shift } from '../../polars/functions/windows.ts';
import { countRows } from '../../polars/run.ts';
import { rankFigures, sortedRanges } from './ranks.ts';
import { inParts, PART_ROWS, sampleOf, withScratch, type Save } from './parts.ts';

const VALUE = col('0');
const HASH = hash(VALUE, [1n, 1n, 1n, 1n]);

const distinctRows = (column: Frame): Frame => aggregate(column, { keys: [VALUE], ordered: false }, []);

/** It holds every distinct value in memory. */
const distinctByGroups = (column: Frame): Promise<number> => countRows(distinctRows(column));

/** It groups hashes, since a few rows of text would keep in memory the whole batches that they were taken from. */
export const distinctInSample = (column: Frame, rows: number, size: number): Promise<number> =>
  distinctByGroups(select(sampleOf(column, rows, size), [HASH]));

/** Only the values that share their hash with another row are compared. */
async function distinctAmongShared(column: Frame, ranges: Frame[], hashes: number, save: Save): Promise<number> {
  const repeats: Frame[] = [];
  for (const range of ranges)
    repeats.push(await save(distinctRows(filter(range, equal(VALUE, shift(VALUE, { n: lit(1n), fill_value: null }))))));
  const hashed = select(column, [VALUE, alias(HASH, 'hash')]);
  const doubtful = join(hashed, concat(repeats), { how: 'semi', leftOn: [col('hash')], rightOn: [VALUE] });
  return hashes - (await countRows(concat(repeats))) + (await distinctByGroups(await save(doubtful)));
}

/** For a column without nulls. Its hashes, which are quick to sort, tell how much of it must be grouped. */
export const distinctByHashes = (column: Frame, rows: number, sortedRows: number): Promise<number> =>
  withScratch(async (save) => {
    const ranges = await sortedRanges(await save(select(column, [HASH])), rows, sortedRows);
    const { distinct: hashes } = await rankFigures(ranges, []);
    if (hashes === rows) return rows;
    if (rows - hashes <= PART_ROWS / 2) return distinctAmongShared(column, ranges, hashes, save);
    if (hashes <= PART_ROWS) return distinctByGroups(column);
    return (await inParts(column, rows, VALUE, distinctByGroups)).reduce((total, part) => total + part, 0);
  });
