import type { Wording } from './wording.ts';

export type SourceProblem = { kind: 'no-match'; pattern: string };

export const sourceWording: Wording<SourceProblem> = {
  'no-match': ({ pattern }) => `No file matches “${pattern}”.`,
};
