/** Packed data may inflate this many times, or to `FREE_INFLATION` bytes, whichever is more. Real sheets stay below 50. */
export const MOST_INFLATION = 250;
export const FREE_INFLATION = 2 ** 28;
