// What the operations that work outside memory share.
import type { Frame } from '../../polars/frame.ts';
import type { Need } from '../../polars/holding/needs.ts';
import { hiddenName } from '../../polars/plan-tree.ts';

/** One stretch of a result's rows, which fits in memory. */
export interface Piece {
  frame: Frame;
  /** Frees its files, once it has been run. */
  discard(): Promise<void>;
}

export const onePiece = (frame: Frame): Piece[] => [{ frame, discard: async () => {} }];

/** A table's size as uncompressed Arrow. */
export interface Size {
  rows: number;
  bytes: number;
}

export interface Sized extends Size {
  frame: Frame;
}

/** Rows in temporary files. */
export interface Saved extends Sized, Piece {
  paths: string[];
}

/** About how much memory an operation takes for an input of some size. */
export type Cost = (size: Size) => number;

export interface Spill {
  signal: AbortSignal;
  /** The memory that one operation may take. */
  budget: number;
  /** A path for one more temporary file or folder. */
  next(): Promise<string>;
  /** A name for a column of our own, which no other has. */
  name(): string;
  /** The same rows, with each operation above the budget already done. */
  inBudget(frame: Frame, need?: Need): Promise<Frame>;
  /** As `inBudget`, but the last such operation is left in pieces to run one by one, which saves writing them out. */
  inPieces(frame: Frame, need?: Need): Promise<Piece[]>;
  /** Runs a frame as it stands into a temporary file. */
  save(frame: Frame, batchRows?: number): Promise<Saved>;
}

/** The place of a row in a result, by which the parts' results are merged. */
export const PLACE = hiddenName('merged place');

export const clamp = (value: number, least: number, most: number): number =>
  Math.round(Math.min(most, Math.max(least, value)));
