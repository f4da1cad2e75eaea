import type { Wording } from './wording.ts';

export type DatabaseProblem =
  | { kind: 'no-tables'; file: string }
  | { kind: 'failed-query'; file: string; sheet: string; reason: string }
  | { kind: 'database-text'; name: string; holds: string }
  | { kind: 'remote-database'; site: string; reason: string; isPassword: boolean };

export const databaseWording: Wording<DatabaseProblem> = {
  'no-tables': ({ file }) => `The database “${file}” has no table or view that you can read.`,
  'failed-query': ({ file, sheet, reason }) => `“${sheet}” cannot be read from the database “${file}”: ${reason}.`,
  'database-text': ({ name, holds }) => `Column “${name}” is read as text, because it holds ${holds}.`,
  'remote-database': ({ site, reason }) => `${site} refused the connection: ${reason}.`,
};
