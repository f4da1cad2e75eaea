import { join } from 'node:path';
import { blameCache } from '../../store/write-error.ts';
import { columnOf } from '../../model/column.ts';
import { schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import { sinkIpc } from '../../polars/sink.ts';
import type { RangeSource } from '../../model/inline.ts';
import { measure, rangeValue } from '../../model/range.ts';
import { cachedAs } from '../../store/cache.ts';
import type { Table } from '../table.ts';
import { alias, lit, type Expr } from '../../polars/expr.ts';
import { select } from '../../polars/frame.ts';
import { inlineFrame } from '../../polars/inline.ts';
import { divide } from '../../polars/functions/algebra.ts';
import { round } from '../../polars/functions/numbers.ts';
import { dates, datetimes, intRange, times } from '../../polars/functions/ranges.ts';
import { dateLit, datetimeLit, timeLit } from '../../polars/operators.ts';

/** The same values as `rangeCode` prints. */
function valuesOf(range: RangeSource): Expr {
  const { type, step: interval } = range;
  const measured = measure(range);
  const { rows, first, step, scale } = measured;
  if (type === 'number') {
    const whole = intRange(lit(BigInt(first)), lit(BigInt(first + (rows - 1) * step + Math.sign(step))), step, 'Int64');
    return scale === 0 ? whole : round(divide(whole, BigInt(10 ** scale)), { decimals: scale, mode: 'half_to_even' });
  }
  const [from, to] = [BigInt(rangeValue(measured, 0)), BigInt(rangeValue(measured, rows - 1))];
  const between = (moment: (millis: bigint) => Expr) =>
    ({ start: moment(from), end: moment(to), interval, closed: 'both' }) as const;
  if (type === 'date')
    return dates(
      between((millis) => dateLit(millis / 86_400_000n)),
      false,
    );
  if (type === 'time')
    return times(
      between((millis) => timeLit(millis * 1_000_000n)),
      false,
    );
  return datetimes({ ...between((millis) => datetimeLit(millis * 1000n)), time_unit: null, time_zone: null }, false);
}

/** Polars would make the whole range again for each page, so it is made once, into a spool. */
export async function rangeTable(range: RangeSource): Promise<Table> {
  const pathIn = (folder: string): string => join(folder, 'range.arrow');
  const { folder } = await cachedAs(JSON.stringify(range), 'range', async (draft) => {
    const frame = select(inlineFrame([]), [alias(valuesOf(range), range.column)]);
    await sinkIpc(frame, pathIn(draft)).catch(blameCache);
    return null;
  });
  const frame = scanIpc([pathIn(folder)]);
  const columns = (await schemaOf(frame)).map(columnOf);
  return { format: 'arrow', columns, rows: measure(range).rows, frame, notices: [], detected: {}, spools: [folder] };
}
