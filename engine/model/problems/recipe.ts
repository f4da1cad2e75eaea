import { counted, quotedList, stepName, type Wording } from './wording.ts';

/** A further table that has no replacement. With `sheets`, `file` is the new workbook, which lacks its `sheet`. */
export interface OldTable {
  name: string;
  file: string;
  sheet?: string;
  sheets?: string[];
}

const OBSTACLES = {
  whole: 'it needs all the rows at once',
  sort: 'the parts that a cluster writes have no order',
  order: 'it depends on the order of the rows, which an earlier step with other keys has lost',
  keys: 'no one column is a key of all that it does',
  code: 'its keys cannot be told from its code, which must be one chain of methods',
  totals: 'its rows of totals need all the rows at once',
  model: 'it asks a language model',
};

/** Why a step cannot run on a table that is in parts. */
export type ClusterObstacle = keyof typeof OBSTACLES;

/** What comes of running a recipe on other files than it was made for, or in Python. */
export type RecipeProblem =
  | { kind: 'old-tables'; tables: OldTable[] }
  | { kind: 'fixed-rows'; rows: number }
  | { kind: 'outdated-encoding'; encoding: string }
  | { kind: 'no-python-reader'; file: string; reasons: string[] }
  | { kind: 'step-not-for-cluster'; number: number; title: string; why: ClusterObstacle; table?: string }
  | { kind: 'source-not-for-cluster'; reason: string; table?: string };

function oldTable({ name, file, sheet, sheets }: OldTable): string {
  const keep = `or pass --keep-table ${name} to read the old one.`;
  if (!sheets) {
    const place = sheet === undefined ? `“${file}”` : `the sheet “${sheet}” of “${file}”`;
    return `The recipe also reads ${place}, as its table “${name}”. Name the new file with --table ${name}=FILE, ${keep}`;
  }
  return (
    `The recipe also reads the sheet “${sheet}”, as its table “${name}”, but “${file}” has only ${quotedList(sheets)}. ` +
    `Name the new sheet with --table-sheet ${name}=SHEET, ${keep}`
  );
}

export const recipeWording: Wording<RecipeProblem> = {
  'old-tables': ({ tables }) => tables.map(oldTable).join(' '),
  'no-python-reader': ({ file, reasons }) =>
    `Python Polars would not read “${file}” as Skimsheet does: ${reasons.slice(0, 3).join('; ')}. ` +
    'Export it to Parquet with no steps, and apply the steps to that file.',
  'step-not-for-cluster': ({ number, title, why, table }) =>
    `${stepName(number, table)} (${title}) cannot run on a cluster, because ${OBSTACLES[why]}. ` +
    'Leave it out, and apply it to the result.',
  'source-not-for-cluster': ({ reason, table }) =>
    `A cluster cannot read the table${table === undefined ? '' : ` “${table}”`} a file at a time, because ${reason}.`,
  'outdated-encoding': ({ encoding }) =>
    `The file looks like UTF-8, but the option encoding has it read as ${encoding}, which garbles its accented letters.`,
  'fixed-rows': ({ rows }) =>
    `The recipe reads at most ${counted(rows, 'row')} (its option n_rows), however many the new file has.`,
};
