import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

export interface WorkbookSheet {
  sheet: Sheet;
  /** That of its own sheet, or else of its file. The engine makes it valid and unique. */
  name: string;
  /** What else tells it from the others. */
  detail?: string;
}

/** The open sheets, in the order of their tabs. Hidden ones, and tabs that may not read their files yet, are left out. */
export const workbookSheets = (own: Sheet): WorkbookSheet[] =>
  workspace.tabs.flatMap(({ name: file, sheets, hiddenSheets, wait }) =>
    sheets
      .filter((sheet) => sheet === own || !(wait || hiddenSheets.includes(sheet.name ?? '')))
      .map((sheet) =>
        sheet.name === undefined
          ? { sheet, name: file.replace(/\.[a-z]\w*(\.(gz|zst|bz2|xz))?$/i, '') }
          : { sheet, name: sheet.name, detail: file },
      ),
  );
