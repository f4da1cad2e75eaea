import { sep } from 'node:path';
import type { Frame } from '../polars/frame.ts';
import { asSnapshot, isSnapshot, overCopies } from '../polars/frames/snapshots.ts';
import { survey } from '../polars/frames/survey.ts';
import { realName } from './path.ts';

/** A script's DataFrames that are still plans over files, and so must be saved before one of those files is written. */
export class Snapshots {
  readonly #frames: Frame[] = [];
  readonly #copies = new Map<number, Frame>();

  /** Marks a frame that must keep the rows which its files hold now. */
  take(frame: Frame): Frame {
    if (isSnapshot(frame)) return frame;
    const snapshot = asSnapshot(frame, this.#frames.length);
    this.#frames.push(snapshot);
    return snapshot;
  }

  /** The same frame, reading copies in place of the files that have been overwritten. */
  current(frame: Frame): Promise<Frame> {
    return overCopies(frame, this.#copies);
  }

  /** Saves each snapshot that would still read from `target`. */
  async keepFrom(target: string, save: (frame: Frame) => Promise<Frame>): Promise<void> {
    const written = await realName(target);
    const overlaps = (read: string) => (written + sep).startsWith(read + sep) || read.startsWith(written + sep);
    for (const [number, snapshot] of this.#frames.entries()) {
      const frame = await this.current(snapshot);
      const stems = survey(frame).paths.map((path) => realName(path.replace(/[^/\\]*[*?[].*/s, '')));
      if ((await Promise.all(stems)).some(overlaps)) this.#copies.set(number, await save(frame));
    }
  }
}
