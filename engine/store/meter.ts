import type { Work } from '../model/channel.ts';
import type { ExportProgress } from '../model/export-options.ts';
import type { Problem } from '../model/problem.ts';

const REPORT_MS = 100;

/** Adds up what an export has written, over all its files. */
export interface Meter {
  readonly bytes: number;
  readonly rows: number;
  readonly notices: Problem[];
  /** Throws once the work is cancelled. */
  add(more: { bytes?: number; rows?: number }): void;
  /** Reports now, however recent the last report is. */
  tell(): void;
  /** Keeps only the first of a kind for a column. */
  warn(notice: Problem): void;
}

/** `expected` is the number of rows to come, where it is known. */
export function openMeter({ signal, report }: Work<ExportProgress>, expected?: number): Meter {
  let reported = -Infinity;
  const meter = {
    bytes: 0,
    rows: 0,
    notices: [] as Problem[],
    add({ bytes = 0, rows = 0 }) {
      signal.throwIfAborted();
      meter.bytes += bytes;
      meter.rows += rows;
      if (performance.now() - reported >= REPORT_MS) meter.tell();
    },
    tell() {
      reported = performance.now();
      const fraction = expected ? Math.min(1, meter.rows / expected) : undefined;
      report(meter.rows > 0 ? { bytes: meter.bytes, rows: meter.rows, fraction } : { bytes: meter.bytes });
    },
    warn(notice: Problem) {
      const told = meter.notices.some(({ kind, column }) => kind === notice.kind && column === notice.column);
      if (!told) meter.notices.push(notice);
    },
  };
  return meter;
}
