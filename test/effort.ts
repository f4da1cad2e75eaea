// `npm run test:release` runs each test file that imports this one again, in full. `npm test` runs a sample of its cases.

export const IN_FULL = import.meta.env.MODE === 'release';

/** How many random cases to try. `PROPERTY_SCALE=10` makes it ten times as many, to search for rare faults. */
export const cases = (inFull: number): number =>
  Math.ceil(inFull * Number(process.env.PROPERTY_SCALE ?? (IN_FULL ? 1 : 0.25)));
