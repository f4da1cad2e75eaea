import { openJob } from '../engine/run/batch/job.ts';

/** One job for a whole test file. Its scratch files go with the tests' cache. */
export const job = openJob();
