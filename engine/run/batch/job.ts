// A process serves one job, so the job under way is known to the whole process, and no query has to pass it along.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { provideComputer, type Computer } from '../../polars/batch/computer.ts';
import type { Problem } from '../../model/problem.ts';
import { scratchFolder } from '../../store/cache.ts';
import { computerFor, type Job } from './compute.ts';
import type { BatchPolicy } from './function.ts';

export interface BatchProgress {
  done: number;
  rows: number;
}

/** What is left out is the surrounding job's. */
export interface BatchWork {
  signal?: AbortSignal;
  policy?: BatchPolicy;
  report?: (progress: BatchProgress) => void;
}

type OpenJob = Job & { computer: Computer; dispose(): Promise<void> };

const open: OpenJob[] = [];
let standing: OpenJob | undefined;

function openJob(work: BatchWork, outer?: Job): OpenJob {
  let scratch: ReturnType<typeof scratchFolder> | undefined;
  let [files, folder] = [0, ''];
  const removeNow = () => rmSync(folder, { recursive: true, force: true });
  const job: Job = {
    signal: work.signal ?? outer?.signal ?? new AbortController().signal,
    policy: work.policy ?? outer?.policy ?? {},
    report: work.report ?? outer?.report ?? (() => {}),
    notices: new Map(),
    async scratch() {
      scratch ??= scratchFolder().then((made) => ((folder = made.path), process.once('exit', removeNow), made));
      return join((await scratch).path, `${files++}`);
    },
  };
  async function dispose(): Promise<void> {
    await (await scratch?.catch(() => undefined))?.remove();
    process.off('exit', removeNow);
  }
  return { ...job, computer: computerFor(job), dispose };
}

provideComputer(() => (open.at(-1) ?? (standing ??= openJob({}))).computer);

/** Runs work whose queries may hold batch expressions. What those have computed is gone when it ends. */
export async function withBatches<T>(work: BatchWork, use: (job: { notices(): Problem[] }) => Promise<T>): Promise<T> {
  const job = openJob(work, open.at(-1));
  open.push(job);
  try {
    return await use({ notices: () => [...job.notices.values()] });
  } finally {
    open.splice(open.indexOf(job), 1);
    await job.dispose();
  }
}
