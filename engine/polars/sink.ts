import type { Frame } from './frame.ts';
import type { Json } from './json.ts';
import { collect } from './run.ts';

/** Streams a frame into a file of any format. For this folder only. */
export async function sink({ plan }: Frame, path: string, format: Json): Promise<void> {
  const unified_sink_args = { mkdir: false, maintain_order: true, sync_on_close: 'None' };
  const payload = { File: { target: { inner: path }, file_format: format, unified_sink_args } };
  await collect({ plan: { Sink: { input: plan, payload } } });
}

/** A slice is read a batch at a time, so small batches make pages cheap. */
export const sinkIpc = (frame: Frame, path: string, batchRows?: number): Promise<void> =>
  sink(frame, path, {
    Ipc: { compression: null, compat_level: 1, record_batch_size: batchRows ?? null, record_batch_statistics: false },
  });
