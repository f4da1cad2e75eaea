// One piece of work, with all that its plans need besides Polars. It is passed to whatever compiles or resolves them.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { JobContext } from '../../language/interpreter/job-context.ts';
import type { Problem } from '../../model/problem.ts';
import { withResults } from '../../polars/batch/resolve.ts';
import { withTypes } from '../../polars/batch/types.ts';
import { scratchFolder } from '../../store/cache.ts';
import { withinDisk } from '../disk.ts';
import { openSpiller, type Spiller } from '../spill/spiller.ts';
import { computerFor } from './compute.ts';
import type { BatchPolicy, BatchProgress, BatchContext } from './function.ts';

export interface JobOptions {
  signal?: AbortSignal;
  /** Left out, no model is asked. */
  policy?: BatchPolicy;
  report?: (progress: BatchProgress) => void;
  /** Left out, the time at which the job is opened. */
  now?: Date;
}

export interface Job extends JobContext {
  readonly signal: AbortSignal;
  /** Some step has asked for `now`. */
  readonly hasReadClock: boolean;
  readonly spiller: Spiller;
  /** The notices of its functions and models so far. */
  notices(): Problem[];
  /** Removes its scratch files, which the plans that it compiled or resolved may scan. */
  dispose(): Promise<void>;
}

export function openJob({
  signal = new AbortController().signal,
  policy = {},
  report = () => {},
  now = new Date(),
}: JobOptions = {}): Job {
  let made: ReturnType<typeof scratchFolder> | undefined;
  let [files, folder] = [0, ''];
  const removeNow = () => rmSync(folder, { recursive: true, force: true });
  async function scratch(): Promise<string> {
    made ??= scratchFolder().then((one) => ((folder = one.path), process.once('exit', removeNow), one));
    return join((await made).path, `${files++}`);
  }
  const place: BatchContext = { signal, policy, report, scratch, notices: new Map(), pythonFunctions: new Map() };
  const computer = computerFor(place);
  const spiller = openSpiller(signal);
  const resolve: Job['resolve'] = async (frame) => withResults(await withTypes(frame, computer.inferType), computer);
  let hasReadClock = false;
  return {
    get now() {
      hasReadClock = true;
      return now;
    },
    get hasReadClock() {
      return hasReadClock;
    },
    signal,
    scratch,
    pythonFunctions: place.pythonFunctions,
    inferType: computer.inferType,
    inBudget: computer.inBudget,
    spiller,
    resolve,
    runnable: async (frame) => (signal.throwIfAborted(), spiller.inBudget(await resolve(frame))),
    notices: () => [...place.notices.values()],
    async dispose() {
      await spiller.dispose();
      await (await made?.catch(() => undefined))?.remove();
      process.off('exit', removeNow);
    },
  };
}

/** Opens a job for `use`, and disposes of it afterwards. */
export async function withJob<T>(options: JobOptions, use: (job: Job) => Promise<T>): Promise<T> {
  const job = openJob(options);
  try {
    return await withinDisk(() => use(job));
  } finally {
    await job.dispose();
  }
}
