// The examples of the registry's entries, and where their results are recorded.
import { allEntries } from '../../../../engine/language/examples.ts';

/** By vocabulary, those that Python answers. */
export const EXAMPLES = new Map<string, { code: string; isFormula: boolean }[]>();

/** Those that LibreOffice answers. */
export const SPREADSHEET_EXAMPLES: string[] = [];

for (const { vocabulary, owner, entry, isFormula } of allEntries()) {
  if (owner === 'excel') SPREADSHEET_EXAMPLES.push(entry.example);
  else EXAMPLES.set(vocabulary, [...(EXAMPLES.get(vocabulary) ?? []), { code: entry.example, isFormula }]);
}

export const recordingOf = (vocabulary: string): URL => new URL(`../recorded/${vocabulary}.txt`, import.meta.url);
