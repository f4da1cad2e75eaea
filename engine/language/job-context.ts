import type { InferType } from '../polars/batch/types.ts';
import type { Frame } from '../polars/frame.ts';
import type { PythonFunction } from './run/python-function.ts';

/** What compiling needs from the job that it is part of. `engine/run/batch/job.ts` makes one. */
export interface JobContext {
  /** What the clock shows to a recipe's steps, throughout the job. */
  readonly now: Date;
  /** The `def`s and `lambda`s that the job's plans call, by the id that a plan knows them under. */
  readonly pythonFunctions: Map<string, PythonFunction>;
  inferType: InferType;
  /** The same rows, with every call of a function or a model computed. */
  resolve(frame: Frame): Promise<Frame>;
  /** Lets `use` stream a frame whose sorts, where they would not fit in memory, have been done on disk. */
  withSortsDone(frame: Frame, use: (frame: Frame) => Promise<void>): Promise<void>;
  /** The path of a new file, which lasts as long as the job. */
  scratch(): Promise<string>;
}

const needsJob = () => Promise.reject(new Error('code that calls a function or writes a file needs a job'));

/** For Skimsheet's own snippets, which call no function and need no file. */
export const noJob = (): JobContext => ({
  now: new Date(),
  pythonFunctions: new Map(),
  inferType: needsJob,
  resolve: async (frame) => frame,
  withSortsDone: (frame, use) => use(frame),
  scratch: needsJob,
});
