import { scanIpc } from '../../polars/scan.ts';
import { ipcFormat } from '../../polars/sink-formats.ts';
import { writeColumnar } from '../columnar/write.ts';
import type { WriteJob } from '../format.ts';

export const writeArrow = (job: WriteJob): Promise<void> => writeColumnar(job, ipcFormat({ portable: true }), scanIpc);
