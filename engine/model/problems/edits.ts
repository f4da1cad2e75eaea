import { counted, numeral, stepName, type Wording } from './wording.ts';

/** An edit that is not applied. `record` and `cell` are its indexes in its step. */
export interface LostEdit {
  record: number;
  cell: number;
  title: string;
  reason: string;
}

export type EditsProblem =
  | { kind: 'lost-edits'; edits: LostEdit[]; within?: string[] }
  | { kind: 'changes-not-saved'; file: string; reason: string }
  | { kind: 'missed-edit'; number: number; title: string; mark: string; table?: string }
  | { kind: 'numbered-edit'; number: number; table?: string };

const MOST_NAMED = 50;

export const lostInWords = (count: number, table?: string): string =>
  `${counted(count, 'edit')} ${count === 1 ? 'does' : 'do'} not fit ${table === undefined ? 'this table' : `the table “${table}”`}, and must be placed or dropped`;

export const editsWording: Wording<EditsProblem> = {
  'lost-edits'({ edits, within }) {
    const named = edits.slice(0, MOST_NAMED).map(({ title, reason }) => `${title} (${reason})`);
    const more = edits.length > MOST_NAMED ? [`and ${numeral(edits.length - MOST_NAMED)} more`] : [];
    return `${lostInWords(edits.length, within?.at(-1))}: ${[...named, ...more].join('; ')}.`;
  },
  'changes-not-saved': ({ file, reason }) => `“${file}” cannot take the changes: ${reason}.`,
  'missed-edit': ({ number, title, mark, table }) =>
    `${stepName(number, table)} (${title}) ${mark.replace(/^U/, 'u')} ` + 'Move it below the edit to make it follow.',
  'numbered-edit': ({ number, table }) =>
    `${stepName(number, table)} edits cells by row number, and in another ` +
    'file those rows would be other records. Delete it, and make its edits again.',
};
