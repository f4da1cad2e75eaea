// Parquet and Arrow, which Polars writes as they are.
import type { Frame } from '../polars/frame.ts';
import { countRows } from '../polars/run.ts';
import { scanIpc, scanParquet } from '../polars/scan.ts';
import { ipcFormat, parquetFormat } from '../polars/sink-formats.ts';
import { sinkFile } from '../polars/sink.ts';
import type { Meter } from './meter.ts';
import { pour, type Outlet } from './outlet.ts';
import { statIfThere } from '../store/safe-write.ts';
import { tailFile, streamWritten } from '../store/stream-written.ts';

const FORMATS = {
  parquet: { format: parquetFormat(), scan: scanParquet },
  arrow: { format: ipcFormat({ portable: true }), scan: scanIpc },
};

export async function writeColumnar(frame: Frame, as: keyof typeof FORMATS, outlet: Outlet, meter: Meter) {
  const { format, scan } = FORMATS[as];
  const write = (path: string) => sinkFile(frame, path, format);
  if (typeof outlet !== 'string' || !(await statIfThere(outlet))?.isFile())
    return pour(streamWritten(write), outlet, meter);
  for await (const { length } of tailFile(outlet, write)) meter.add({ bytes: length });
  meter.add({ rows: await countRows(scan([outlet])) });
}
