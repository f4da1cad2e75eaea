import type { Wording } from './wording.ts';

export type CsvProblem = { kind: 'long-row'; line: number; expected: number; found: number };

export const csvWording: Wording<CsvProblem> = {
  'long-row': ({ line, expected, found }) => `Line ${line} has ${found} cells where the header has ${expected}.`,
};
