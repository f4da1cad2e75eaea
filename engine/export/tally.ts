import type { Dialect } from './dialect.ts';
import type { Meter } from './meter.ts';

export interface Tally {
  feed(chunk: Buffer): void;
  /** Gives the row in which the bytes ended. */
  end(): number;
}

export function openTally(dialect: Dialect | undefined, meter: Meter): Tally {
  let row = dialect?.include_header ? 0 : 1;
  return {
    feed(chunk) {
      let rows = 0;
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) if (row++ > 0) rows++;
      meter.add({ rows });
    },
    end: () => row,
  };
}
