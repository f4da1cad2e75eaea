/** How a text file is cut into rows and cells. */
export interface CsvDialect {
  /** Empty where nothing splits a line. */
  separator: string;
  quote: string | null;
  /** Null where quotes are only doubled. */
  escape: string | null;
  /** Null for any mix of LF, CRLF and CR. */
  eol: string | null;
  comment: string | null;
  /** Spaces around a cell are not part of it, so a run of spaces is one separator. */
  padded: boolean;
}

/** Both are far above what people bring: a spreadsheet holds 32,767 characters a cell and 16,384 columns. */
export const MOST_ROW_MEGABYTES = 64;
export const MOST_COLUMNS = 100_000;
