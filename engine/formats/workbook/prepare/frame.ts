import { alias, col } from '../../../polars/expr.ts';
import { withColumns, type Frame } from '../../../polars/frame.ts';
import { clockToDuration } from '../../../polars/spool.ts';
import type { SheetColumnPlan } from '../read/column.ts';
import { typedFrame } from '../../csv/prepare/convert.ts';
import { spoolFrame, type Spool } from '../../spool/frame.ts';

/** A sheet's spool as typed columns. `cellConverter` does the same for a head. */
export function sheetFrame(spool: Spool, plans: SheetColumnPlan[]): Frame {
  const names = plans.map(({ column }) => column.name);
  const positions = plans.map(({ position }) => position);
  const readings = plans.map(({ reading }) => reading);
  const typed = typedFrame(spoolFrame(spool, names, positions), names, readings);
  const durations = plans.flatMap(({ column: { kind, name } }) =>
    kind === 'duration' ? alias(clockToDuration(col(name)), name) : [],
  );
  return durations.length > 0 ? withColumns(typed, durations) : typed;
}
