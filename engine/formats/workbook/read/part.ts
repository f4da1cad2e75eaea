import { ProblemError } from '../../../model/problem.ts';
import { MOST_LISTED, PartError, PastLimit } from './limits.ts';

/** A stretch of a workbook that is read from its start, such as a sheet. */
export interface PartInfo {
  /** The workbook's name and the part's own, for messages. */
  file: string;
  name: string;
  /** In bytes, once unpacked. */
  size: number;
}

export interface PartReadOptions {
  chunkBytes?: number;
  /** Called after each chunk with the fraction that has been read. It may throw to stop. */
  onProgress?: (fraction: number) => void;
}

export interface ScannedPart<Sink> extends PartInfo {
  /** Feeds the content to a sink, until it ends or the sink has had enough. What it throws names the file. */
  scan(sink: Sink, options?: PartReadOptions): Promise<void>;
}

/** Large chunks suit a part that is read to its end. */
export const WHOLE_PART: PartReadOptions = { chunkBytes: 2 ** 18 };

/** Names the file and the part in what a reader of that part threw. */
export function partError(error: unknown, { file, name: part }: PartInfo): unknown {
  if (error instanceof PartError) return new ProblemError({ kind: 'damaged-zip', file, part, reason: error.message });
  if (error instanceof PastLimit) return new ProblemError({ kind: 'workbook-limit', file, part, found: error.message });
  return error;
}

export const namingPart = <T>(part: PartInfo, read: () => Promise<T>): Promise<T> =>
  read().catch((error: unknown) => Promise.reject(partError(error, part)));

export const scannedPart = <Sink>(
  { file, name, size }: PartInfo,
  scan: ScannedPart<Sink>['scan'],
): ScannedPart<Sink> => ({
  file,
  name,
  size,
  scan: (sink, options) => namingPart({ file, name, size }, () => scan(sink, options)),
});

/** Adds to a list whose length the file controls, and refuses the file past a limit. */
export function listed<T>(list: T[], item: T): void {
  if (list.push(item) > MOST_LISTED) throw new PastLimit('more than a million sheets, styles or links');
}
