// Every sheet of some files, as the parts of one table.
import { badOption, ProblemError, type Problem } from '../../model/problem.ts';
import { numeral } from '../../model/problems/wording.ts';
import type { Source } from '../../model/recipe.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { formatOf } from '../registry.ts';
import type { ListedFile } from '../table.ts';
import type { Part } from './member.ts';

/** Each sheet opens its file anew. */
const MOST_SHEETS = 1000;

/** A file without sheets is one part. Hidden sheets are left out, since they hold look-up lists and workings. */
export async function bySheet(
  files: ListedFile[],
  { sheet, options }: Source,
): Promise<{ parts: Part[]; notices: Problem[] }> {
  if (sheet !== undefined) throw badOption('all_sheets', 'cannot be used together with a sheet’s name');
  const [parts, hidden]: [Part[], string[]] = [[], []];
  for (const file of files) {
    const { path, name } = file;
    const format = await formatOf(path, name, options);
    const book = format.hasSheets ? await withBytes(path, name, async (bytes) => format.open?.(bytes, options)) : null;
    if (!book) parts.push(file);
    const sheets = book?.sheets ?? [];
    if (sheets.length > MOST_SHEETS) {
      const reason = `it has more than ${numeral(MOST_SHEETS)} sheets, the most that can be read as one table`;
      throw new ProblemError({ kind: 'unreadable-file', file: name, reason });
    }
    for (const each of sheets) {
      const shown = files.length > 1 ? `${name}/${each.name}` : each.name;
      if (each.hidden) hidden.push(shown);
      else parts.push({ ...file, name: shown, sheet: each.name });
    }
  }
  if (parts.every((part) => part.sheet === undefined) && hidden.length === 0)
    throw badOption('all_sheets', 'applies only to workbooks, zips of tables and SQLite files');
  return { parts, notices: hidden.length > 0 ? [{ kind: 'hidden-sheets', sheets: hidden }] : [] };
}
