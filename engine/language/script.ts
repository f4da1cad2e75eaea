import { slice, type Frame } from '../polars/frame.ts';
import { tryOut } from '../polars/rehearse.ts';
import type { Problem } from '../protocol/problem.ts';
import { lastValue } from './run/execute.ts';
import { Scope } from './run/scope.ts';
import { Session } from './run/session.ts';
import { parseScript } from './syntax/parse.ts';
import { FrameValue, SeriesValue } from './values.ts';
import { heldIfSmall } from './vocabulary/frames/eager.ts';

// Tracing a fault runs the script's tables again, which is worth it only where the first run was short.
const QUICK_MS = 1500;
const BLAME_ROWS = 100_000;

export interface Ran {
  /** The table or series of the last expression, if there is one. Over big files, it has not been run yet. */
  frame?: Frame;
  notices: Problem[];
  /** Gives an error from running `frame` its place in the script, where that is quick to find. */
  blame(error: unknown): Promise<unknown>;
}

/** Runs Python Polars. Paths start from `folder`, and `print` takes what the script prints. */
export async function runScript(
  code: string,
  { folder = '.', print }: { folder?: string; print?: (text: string) => void } = {},
): Promise<Ran> {
  const session = new Session({ folder, print });
  const value = await lastValue(parseScript(code), new Scope(session));
  const last = value instanceof FrameValue || value instanceof SeriesValue ? value.frame : undefined;
  if (last) await session.check(last);
  const started = Date.now();
  const blame = async (error: unknown) =>
    Date.now() - started > QUICK_MS ? error : session.trail.blame(error, (made) => tryOut(slice(made, 0, BLAME_ROWS)));
  const frame = last && (await heldIfSmall(last).catch(async (error: unknown) => Promise.reject(await blame(error))));
  return { frame, notices: session.notices, blame };
}
