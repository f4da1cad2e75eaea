import type { Frame } from './frame.ts';
import { scan } from './scan.ts';

/** Scans IPC files with the columns of the first. A column that a later file lacks is null there. */
export const scanSpool = (paths: readonly string[]): Frame =>
  scan(
    paths,
    { Ipc: { options: { record_batch_statistics: false, checked: true } } },
    { missing_columns_policy: 'Insert' },
  );
