// The spreadsheet functions that read whole columns, of the formula's own table or of another.
import type { Vocabulary } from '../registry.ts';
import { conditional } from './conditional.ts';
import { lookups } from './lookups.ts';
import { statistics } from './statistics.ts';
import { workingDays } from './working-days.ts';

export const RANGES: Vocabulary[] = [conditional, lookups, statistics, workingDays];
