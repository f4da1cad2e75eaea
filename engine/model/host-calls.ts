import type { LlmHostCalls } from './llm-calls.ts';
import type { Handle } from './recipe.ts';

export interface Located {
  path: string;
  /** The state of the file when it was opened. */
  stamp: string;
}

/** The argument that starts a job process at low priority. */
export const BACKGROUND_FLAG = '--background-job';

/** The call that a job's process answers once its last job, which may have been cancelled, has stopped working. */
export const FINISHED = 'finished';

/** What the engine asks of the main process, which holds the paths and does the forking. */
export interface HostCalls extends LlmHostCalls {
  /** Fails for a file that has changed since it was opened. */
  locate: { ask: { files: Handle[] }; reply: Located[] };
  locateTarget: { ask: { target: Handle }; reply: { path: string; overwrite: boolean } };
  /** Runs one call in a process of its own, which a cancel ends. */
  job: { ask: { name: string; ask: unknown; background?: boolean }; progress: unknown; reply: unknown };
  copy: { ask: { text: string }; reply: null };
}

/** What the main process asks of the engine. */
export interface UpkeepCalls {
  /** Removes what jobs that were ended have left behind. */
  sweep: { ask: null; reply: null };
  /** Closes every view, before the app quits. */
  stop: { ask: null; reply: null };
}
