// Cells written as `="00123"`, a formula that keeps a spreadsheet from reading the text as a number.
import type { Rewrite } from '../../model/notation/numbers.ts';

export const UNGUARDING: Rewrite = ['^="([^"]*)"$', '$1'];
const GUARDED = new RegExp(UNGUARDING[0]);

export const isGuarded = (cell: string): boolean => cell.startsWith('="') && GUARDED.test(cell);

export const unguarded = (cell: string): string => (isGuarded(cell) ? cell.slice(2, -1) : cell);
