import { ProblemError } from '../../model/problem.ts';
import { numeral } from '../../model/problems/wording.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { uniqueNames } from '../types/names.ts';
import { SheetFeed, styledBy } from '../workbook/read/feed.ts';
import { PastLimit } from '../workbook/read/limits.ts';
import { namingPart, scannedPart } from '../workbook/read/part.ts';
import type { SheetScan } from '../workbook/read/scan.ts';
import type { Workbook } from '../workbook/read/workbook.ts';
import { cellFeeder } from './cells.ts';
import { readPage } from './page.ts';
import { Tables, type TableReader } from './tables.ts';

export const MOST_TABLES = 10_000;
/** Tables are ranked by their filled cells up to this many, and then by their length in the page. */
const JUDGED_CELLS = 2000;
const LONGEST_NAME = 60;
/** Column widths, in digits. */
const [NARROWEST, WIDEST] = [6, 60];

/** What a first pass learns of a table. */
class Survey implements TableReader {
  name = '';
  filled = 0;
  length = 0;
  readonly widths: number[] = [];

  constructor(
    readonly index: number,
    private readonly start: number,
  ) {}

  get isFull(): boolean {
    return this.filled >= JUDGED_CELLS;
  }

  cell: TableReader['cell'] = ({ column, across, text }) => {
    if (text === '' || this.isFull) return;
    this.filled++;
    if (across === 1)
      this.widths[column] = Math.max(this.widths[column] ?? NARROWEST, Math.min(WIDEST, text.length * 1.1 + 2));
  };

  caption(text: string): void {
    this.name = text.slice(0, LONGEST_NAME);
  }

  end(at: number): void {
    this.length = at - this.start;
  }
}

/** Each table that holds any text is a sheet, and the largest is shown first. */
export async function readHtml(bytes: Bytes, { encoding }: ReadOptions = {}): Promise<Workbook> {
  const [file, surveys] = [bytes.name, [] as Survey[]];
  const whole = { file, name: 'the page', size: bytes.size };
  const all = new Tables((index, at) => {
    if (index >= MOST_TABLES) throw new PastLimit(`more than ${numeral(MOST_TABLES)} tables`);
    return (surveys[index] = new Survey(index, at));
  });
  const notices = await namingPart(whole, () => readPage(bytes, encoding, all));
  const tables = surveys.filter(({ filled }) => filled > 0);
  const [largest] = tables.toSorted((a, b) => b.filled - a.filled || b.length - a.length);
  if (!largest)
    throw new ProblemError({
      kind: 'no-table-in-page',
      file,
      fixes: [{ label: 'Read it line by line', options: { lines: true } }],
    });

  const partOf = ({ index, widths }: Survey) =>
    scannedPart(whole, async (scan: SheetScan, options) => {
      const feed = new SheetFeed(scan);
      const put = cellFeeder(feed);
      widths.forEach((width, column) => feed.columns({ first: column, last: column, width }));
      const reader: TableReader = {
        isFull: false,
        cell(cell) {
          put(cell);
          page.done ||= feed.done;
        },
        end: () => void (page.done = true),
      };
      const page = new Tables((at) => (at === index ? reader : undefined));
      await readPage(bytes, encoding, page, options?.onProgress);
    });
  const names = uniqueNames(tables.map(({ name }, at) => name || `Table ${at + 1}`));
  return {
    file,
    sheets: tables.map((table, at) => ({ name: names[at] ?? '', hidden: false, part: partOf(table) })),
    active: tables.indexOf(largest),
    date1904: false,
    recalculates: false,
    unlikePython: 'Polars has no reader for HTML',
    isUntyped: true,
    notices,
    ...styledBy(async () => [{}]),
  };
}
