import type { Vocabulary } from '../registry.ts';
import { dateSpans } from './date-spans.ts';
import { dates } from './dates.ts';
import { delimited } from './delimiters.ts';
import { logic } from './logic.ts';
import { numbers } from './numbers.ts';
import { texts } from './text.ts';
import { value } from './value.ts';

export const SPREADSHEET: Vocabulary[] = [logic, texts, delimited, value, numbers, dates, dateSpans];
