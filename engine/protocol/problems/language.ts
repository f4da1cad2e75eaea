import type { Wording } from './wording.ts';

export type LanguageProblem = { kind: 'unknown-column'; name: string };

export const languageWording: Wording<LanguageProblem> = {
  'unknown-column': ({ name }) => `There is no column called “${name}”.`,
};
