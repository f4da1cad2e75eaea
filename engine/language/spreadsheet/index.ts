import type { Vocabulary } from '../registry.ts';
import { dates } from './dates.ts';
import { logic } from './logic.ts';
import { numbers } from './numbers.ts';
import { texts } from './text.ts';
import { value } from './value.ts';

export const SPREADSHEET: Vocabulary[] = [logic, texts, value, numbers, dates];
