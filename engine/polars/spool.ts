import { duration } from '../model/dtype.ts';
import { binary, call, cast, lit, when, type Expr } from './expr.ts';
import type { Frame } from './frame.ts';
import { scanIpc } from './scan.ts';

/** Scans IPC files with the columns of the first. A column that a later file lacks is null there. */
export const scanSpool = (paths: readonly string[]): Frame => scanIpc(paths, { insertMissingColumns: true });

/** Text such as `-36:05:00.250` as a duration in milliseconds. */
export function clockToDuration(text: Expr): Expr {
  const piece = (pattern: string) => cast(call({ StringExpr: { Extract: 1 } }, text, lit(pattern)), 'Int64');
  const times = (count: Expr, factor: bigint) => binary(count, 'Multiply', lit(factor));
  const pieces = [
    times(piece('(\\d+):'), 3_600_000n),
    times(piece(':(\\d+):'), 60_000n),
    times(piece(':\\d+:(\\d+)'), 1000n),
    call('FillNull', piece('\\.(\\d+)'), lit(0n)),
  ];
  const ms = pieces.reduce((sum, next) => binary(sum, 'Plus', next));
  return cast(when(call({ StringExpr: 'StartsWith' }, text, lit('-')), times(ms, -1n), ms), duration('ms'));
}
