import type { Frame } from '../polars/frame.ts';
import { rehearse, tryOut } from '../polars/rehearse.ts';
import type { Problem } from '../model/problem.ts';
import type { JobContext } from './interpreter/job-context.ts';
import { lastValue } from './interpreter/execute.ts';
import { Scope } from './interpreter/scope.ts';
import { Session, type Setting } from './interpreter/session.ts';
import { parseScript } from './syntax/parse.ts';
import { FrameValue, SeriesValue } from './values.ts';
import { heldIfSmall } from './vocabulary/frames/eager.ts';

export interface ScriptResult {
  /** The table or series of the last expression, if there is one. Over big files, it has not been run yet, nor its calls resolved. */
  frame?: Frame;
  notices: Problem[];
  /** Gives an error from running `frame` its place in the script, where the start of the files shows it. */
  blame(error: unknown): Promise<unknown>;
}

/** Runs Python Polars. Paths start from `folder`, and `print` takes what the script prints. */
export async function runScript(
  code: string,
  job: JobContext,
  { folder = '.', ...output }: Pick<Setting, 'folder' | 'print' | 'files'> = {},
): Promise<ScriptResult> {
  const session = new Session({ job, folder, ...output });
  const value = await lastValue(parseScript(code), new Scope(session));
  const made = value instanceof FrameValue || value instanceof SeriesValue ? value.frame : undefined;
  if (made) await session.check(made);
  const last = made && (await session.finished(made));
  const blame = (error: unknown) => session.trail.blame(error, (frame) => session.finished(frame).then(tryOut));
  const frame =
    last && (await heldIfSmall(last, session).catch(async (error: unknown) => Promise.reject(await blame(error))));
  // A plan that is left to stream could abort the process on a type error, so it is first run on no rows.
  if (last && frame === last) await session.check(last, rehearse);
  return { frame, notices: session.notices, blame };
}
