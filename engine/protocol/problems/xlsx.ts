import type { Wording } from './wording.ts';

export type XlsxProblem = { kind: 'encrypted-workbook'; file: string };

export const xlsxWording: Wording<XlsxProblem> = {
  'encrypted-workbook': ({ file }) => `“${file}” is encrypted; save a copy without its password.`,
};
