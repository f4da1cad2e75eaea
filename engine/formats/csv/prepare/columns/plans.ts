import type { Reading } from '../../../types/reading.ts';
import { conversionFor, type Conversion } from './conversion.ts';

export interface ColumnPlan {
  /** Its name in the Arrow file. */
  name: string;
  position: number;
  reading: Reading;
  conversion: Conversion;
}

/** Each column has a file of its own, and Polars needs memory for each file that it reads at once. */
export const MOST_COLUMNS = 32;

/** Nothing for a column that the scanner cannot convert. */
export function planFor(name: string, position: number, readings: Reading[]): ColumnPlan | undefined {
  const reading = readings[position];
  const conversion = reading && conversionFor(reading);
  return conversion && { name, position, reading, conversion };
}
