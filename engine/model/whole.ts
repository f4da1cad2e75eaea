import * as v from 'valibot';

/** A count, an index or a handle. */
export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
