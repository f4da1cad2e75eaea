import { scanParquet } from '../../polars/scan.ts';
import { parquetFormat } from '../../polars/sink-formats.ts';
import { writeColumnar } from '../columnar/write.ts';
import type { WriteJob } from '../format.ts';

export const writeParquet = (job: WriteJob): Promise<void> => writeColumnar(job, parquetFormat(), scanParquet);
