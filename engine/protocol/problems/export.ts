import type { Wording } from './wording.ts';

export type ExportProblem = { kind: 'target-exists'; file: string };

export const exportWording: Wording<ExportProblem> = {
  'target-exists': ({ file }) => `“${file}” already exists; pass --overwrite to replace it.`,
};
