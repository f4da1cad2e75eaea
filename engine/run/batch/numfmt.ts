// TEXT, in the formats that Polars cannot write.
import { format, isValidFormat } from 'numfmt';
import { kindOf, type Kind } from '../../model/dtype.ts';
import { DAY } from '../../model/round-steps.ts';
import type { Physical } from '../../polars/inline.ts';
import type { BatchFunction } from './function.ts';

const DAYS_TO_1970 = 25_569;
const OVERFLOW = '\0';

/** A cell is text, a float or a datetime in milliseconds. The result is blank where Excel would show an error. */
function written(cell: Physical, pattern: Physical | undefined, kind: Kind): string | null {
  if (typeof cell !== 'string' || typeof pattern !== 'string' || !isValidFormat(pattern)) return null;
  const value = kind === 'text' ? cell : kind === 'datetime' ? Number(cell) / DAY + DAYS_TO_1970 : Number(cell);
  if (typeof value === 'number' && !Number.isFinite(value)) return null;
  // A plain number counts Excel's 29 February 1900, and a true date does not.
  const options = { leap1900: kind !== 'datetime', overflow: OVERFLOW };
  const text = pattern === '' ? '' : format(pattern, value, options);
  return text === OVERFLOW ? null : text;
}

export const numfmtFunction: BatchFunction<unknown> = {
  open: (_, { inputs: [dtype = 'Null'] }) => ({
    compute: ([cells = [], patterns = []]) => cells.map((cell, at) => written(cell, patterns[at], kindOf(dtype))),
  }),
};
