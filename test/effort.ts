// `npm run test:release` runs each test file that imports this one again, in full. `npm test` runs a sample of its cases.
import { test } from 'vitest';

export const IN_FULL = import.meta.env.MODE === 'release';

/** How many random cases to try. `PROPERTY_SCALE=10` makes it ten times as many, to search for rare faults. */
export const cases = (inFull: number): number =>
  Math.ceil(inFull * Number(process.env.PROPERTY_SCALE ?? (IN_FULL ? 1 : 0.25)));

/** One in every `stride` of a list of similar cases, starting with the first. */
export const sampleOf = <Case>(all: readonly Case[], stride: number): Case[] =>
  all.filter((_, at) => IN_FULL || at % stride === 0);

/** A test that `npm test` leaves out, because it needs a large file. */
export const releaseTest = test.runIf(IN_FULL);
