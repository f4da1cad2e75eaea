// Parquet and Arrow, which Polars writes as they are.
import type { Frame } from '../../polars/frame.ts';
import { countRows } from '../../polars/run.ts';
import { sinkFile } from '../../polars/sink.ts';
import { writeChunks } from '../../store/byte-sink.ts';
import type { Inlet } from '../../store/inlet.ts';
import { statIfThere } from '../../store/safe-write.ts';
import { tailFile, streamWritten } from '../../store/stream-written.ts';
import type { WriteJob } from '../format.ts';

export async function writeColumnar(
  { frame, sink, meter }: WriteJob,
  format: Parameters<typeof sinkFile>[2],
  scan: (paths: string[]) => Frame,
): Promise<void> {
  const write = (to: string | Inlet) => sinkFile(frame, to, format);
  if (typeof sink !== 'string' || !(await statIfThere(sink))?.isFile())
    return writeChunks(streamWritten(write), sink, meter);
  for await (const { length } of tailFile(sink, write)) meter.add({ bytes: length });
  meter.add({ rows: await countRows(scan([sink])) });
}
