import { eitherOf, quotedList, type Wording } from './wording.ts';

const CHANGES = {
  removed: 'it was moved or deleted',
  replaced: 'another file has replaced it',
  cut: 'it was cut short, or rewritten with less in it',
  grown: 'it was appended to, or rewritten with more in it',
  rewritten: 'it was rewritten',
};

export type FileChange = keyof typeof CHANGES;

/** `file` is a name to show, without its folder. */
export type FileProblem =
  | { kind: 'missing-file'; file: string }
  | { kind: 'unreadable-file'; file: string; reason: string }
  | { kind: 'empty-file'; file: string }
  | { kind: 'binary-file'; file: string; looksLike?: string }
  | { kind: 'empty-folder'; file: string; formats: string[] }
  | { kind: 'changed-file'; file: string; change?: FileChange }
  | { kind: 'unknown-sheet'; file: string; sheet: string; sheets: string[] }
  | { kind: 'bad-recipe'; file: string; reason: string }
  | { kind: 'recipe-as-data'; file: string }
  | { kind: 'newer-recipe'; file: string; version: number }
  | { kind: 'tabs-set-aside'; file: string; fault: 'damaged' | 'newer' }
  | { kind: 'unsaved-file'; file: string; reason: string }
  | { kind: 'bad-option'; option: string; reason: string };

export const fileWording: Wording<FileProblem> = {
  'missing-file': ({ file }) => `“${file}” does not exist.`,
  'unreadable-file': ({ file, reason }) => `“${file}” cannot be read: ${reason}.`,
  'empty-file': ({ file }) => `“${file}” is empty.`,
  'binary-file': ({ file, looksLike = 'a binary file' }) => `“${file}” is ${looksLike}, not a table that can be read.`,
  'empty-folder': ({ file, formats }) => `The folder “${file}” holds no ${eitherOf(formats)} file to read.`,
  'changed-file': ({ file, change }) =>
    `“${file}” has changed on disk since it was opened${change ? `: ${CHANGES[change]}` : ''}.`,
  'unknown-sheet': ({ file, sheet, sheets }) =>
    `“${file}” has no sheet called “${sheet}”; it has ${quotedList(sheets)}.`,
  'bad-recipe': ({ file, reason }) => `“${file}” is not a valid recipe: ${reason}.`,
  'recipe-as-data': ({ file }) =>
    `“${file}” is a recipe and not a table. Open it by itself, or name it before the files to run it on.`,
  'newer-recipe': ({ file, version }) => `“${file}” is a version ${version} recipe; update Skimsheet to open it.`,
  'tabs-set-aside': ({ file, fault }) =>
    `Not all your tabs came back: their list ${fault === 'newer' ? 'is from a newer Skimsheet' : 'is damaged'}. It is kept as “${file}” in the app’s data folder.`,
  'unsaved-file': ({ file, reason }) => `“${file}” could not be saved: ${reason}.`,
  'bad-option': ({ option, reason }) => `The option ${option} ${reason}.`,
};
