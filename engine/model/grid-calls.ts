// What the grid asks about a view's cells, beyond their pages.
import * as v from 'valibot';
import type { Figures } from './figures.ts';
import { whole } from './whole.ts';

const block = v.strictObject({ first: whole, count: whole, firstColumn: whole, columnCount: whole });

const search = v.strictObject({
  text: v.string(),
  matchCase: v.boolean(),
  regex: v.boolean(),
});

export type Search = v.InferOutput<typeof search>;

export const GRID_ASKS = {
  figures: v.strictObject({ view: whole, blocks: v.array(block) }),
  matches: v.strictObject({ view: whole, search, band: whole }),
  countMatches: v.strictObject({ view: whole, search, band: whole }),
};

type Ask<Name extends keyof typeof GRID_ASKS> = v.InferOutput<(typeof GRID_ASKS)[Name]>;

const BAND_CELLS = 16_384;

/** A search reads bands of this many rows, each about as quick to read as a page. */
export const bandRowsOf = (columns: number): number => Math.max(4, Math.min(2048, Math.floor(BAND_CELLS / columns)));

/** How many cells match in each band, from the band `first` on. */
export interface BandCounts {
  first: number;
  counts: number[];
}

export interface GridCalls {
  /** The blocks must not overlap. It waits until the view is complete. */
  figures: { ask: Ask<'figures'>; reply: Figures };
  /** The matching cells in the known rows of one band, in order, each as its row in the band × the columns + its column. */
  matches: { ask: Ask<'matches'>; reply: number[] };
  /** Reports on every band, from `band` to the end and then from the start. It waits until the view is complete. */
  countMatches: { ask: Ask<'countMatches'>; progress: BandCounts; reply: null };
}
