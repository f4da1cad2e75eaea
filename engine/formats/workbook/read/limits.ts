/** Column XFD, the last that the format has. */
export const MOST_COLUMNS = 16_384;
/** Some programs write past Excel's 1,048,576. */
export const MOST_ROWS = 2 ** 31 - 1;
/** The most bytes of one cell's stored text, and of one tag. Excel's own limit is 32,767 characters. */
export const MOST_CELL_BYTES = 2 ** 24;
/** The most bytes of a head's rows, which are held in memory. */
export const MOST_SAMPLE_BYTES = 2 ** 27;
export const MOST_DEPTH = 256;
/** The most sheets, relationships, number formats or cell styles, which are held in memory. */
export const MOST_LISTED = 2 ** 20;

/** What is wrong with a part's content. Whoever reads the part adds the names of file and part. */
export class PartError extends Error {}

export class PastLimit extends Error {}

export const cellTooLarge = (): PastLimit => new PastLimit(`a cell or a tag of more than ${MOST_CELL_BYTES >> 20} MiB`);

export const sampleTooLarge = (): PastLimit =>
  new PastLimit(`more than ${MOST_SAMPLE_BYTES >> 20} MiB in the rows of its head; export reads any number of rows`);
