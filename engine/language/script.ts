import type { Frame } from '../polars/frame.ts';
import type { Problem } from '../protocol/problem.ts';
import { lastValue } from './run/execute.ts';
import { Scope } from './run/scope.ts';
import { Session } from './run/session.ts';
import { parseScript } from './syntax/parse.ts';
import { FrameValue, SeriesValue } from './values.ts';

export interface Ran {
  /** The table or series of the last expression, if there is one. It has not been run yet. */
  frame?: Frame;
  notices: Problem[];
}

/** Runs Python Polars. Paths start from `folder`, and `print` takes what the script prints. */
export async function runScript(
  code: string,
  { folder = '.', print }: { folder?: string; print?: (text: string) => void } = {},
): Promise<Ran> {
  const session = new Session({ folder, print });
  const value = await lastValue(parseScript(code), new Scope(session));
  const frame = value instanceof FrameValue || value instanceof SeriesValue ? value.frame : undefined;
  if (frame) await session.check(frame);
  return { frame, notices: session.notices };
}
