import type { Sheet } from '../tabs/sheet.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';

export interface WorkbookSheet {
  sheet: Sheet;
  /** The sheet's name, or else its file's. The engine makes it valid and unique. */
  name: string;
  /** A second line of text, to tell it from others of the same name. */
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
