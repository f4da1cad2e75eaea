/** Both limits are far above what real files need: a spreadsheet holds 32,767 characters a cell and 16,384 columns. */
export const MOST_ROW_MEGABYTES = 64;
export const MOST_COLUMNS = 100_000;
