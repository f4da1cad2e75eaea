import type { PythonFunction } from './python-function.ts';
import type { JobServices } from '../context.ts';

/** What compiling needs from the job that it is part of. `engine/run/batch/job.ts` makes one. */
export interface JobContext extends JobServices {
  /** What the clock shows to a recipe's steps, throughout the job. */
  readonly now: Date;
  /** The `def`s and `lambda`s that the job's plans call, by the id that a plan knows them under. */
  readonly pythonFunctions: Map<string, PythonFunction>;
}

const needsJob = () => Promise.reject(new Error('code that calls a function or writes a file needs a job'));

/** For Skimsheet's own snippets, which call no function and need no file. */
export const noJob = (): JobContext => ({
  now: new Date(),
  pythonFunctions: new Map(),
  inferType: needsJob,
  resolve: async (frame) => frame,
  inBudget: (frame, use) => use(frame),
  runnable: async (frame) => frame,
  scratch: needsJob,
});
