import fc from 'fast-check';
import { ProblemError, type Problem } from '../engine/model/problem.ts';

/** Copies of a file with a few bytes changed, and sometimes cut short. They are the same in every run. */
export function mutations(whole: Buffer, count: number, from = 0): Buffer[] {
  const place = fc.noBias(fc.integer({ min: from, max: whole.length - 1 }));
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });
  const damage = fc.tuple(
    changes,
    fc.oneof({ arbitrary: fc.constant(whole.length), weight: 4 }, { arbitrary: place, weight: 1 }),
  );
  return fc.sample(damage, { seed: 1, numRuns: count }).map(([changed, length]) => {
    const copy = Buffer.from(whole);
    for (const [at, byte] of changed) copy[at] = byte;
    return copy.subarray(0, length);
  });
}

/** A `catch` handler that lets only these kinds of problem pass. */
export const refusedAs =
  (...kinds: Problem['kind'][]) =>
  (error: unknown) =>
    error instanceof ProblemError && kinds.includes(error.problem.kind) ? undefined : Promise.reject(error);
