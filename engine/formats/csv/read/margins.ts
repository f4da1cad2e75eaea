// Reads the lines of a text file that are not part of its table: titles, comments, a rule of dashes or a row of units.
import type { ReadOptions } from '../../../model/read-options.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { spanOf } from '../../bounds/cells.ts';
import type { MarginLine, Margins } from '../../margins.ts';
import { Body } from './body.ts';
import { withTable } from './table.ts';
import { openRecords } from './text.ts';
import type { TextRecord } from './tokenizer.ts';
import { unpack } from './unpack.ts';

/**
 * Blank lines between rows are kept only beside another margin line. Past `n_rows`, a line counts as a row if it is as
 * wide as the table and has several values. The file is read to its end only if it `mayHaveFooter` or has comments.
 */
export async function readMargins(bytes: Bytes, given: ReadOptions, mayHaveFooter: boolean): Promise<Margins> {
  const content = await unpack(bytes);
  const table = await withTable(content, given, [], async (opened) => opened);
  const { options } = table;
  const {
    layout,
    text: { dialect },
  } = table;
  const [body, width] = [
    new Body({ ...layout, titles: 0, header: undefined, afterHeader: 0, profile: undefined }, options),
    layout.names.length,
  ];
  const titles = (options.skip_rows ?? 0) + layout.titles;
  const headerEnd = titles + (layout.header ? 1 : 0);
  const mayHaveMore = mayHaveFooter || layout.comments || dialect.comment !== null || options.n_rows !== undefined;
  const [above, among, gap] = [[] as string[], [] as MarginLine[], [] as MarginLine[]];
  let [records, row] = [0, 0];
  const isFilled = ({ text }: MarginLine) => text.trim() !== '';

  function isRow(record: TextRecord): boolean {
    if (body.full) return spanOf(record.cells) >= Math.min(width, 2) && record.cells.length >= width;
    const { length } = body.take([record]);
    row += length;
    // In a file of one column, a blank line is a row.
    return length > 0 || (width === 1 && record.cells.length === 0);
  }

  function see(text: string, record?: TextRecord): void {
    const at = record ? records++ : records;
    if (at < titles || (at < headerEnd && !record)) above.push(text);
    else if (at < headerEnd) return;
    else if (record && at < headerEnd + layout.afterHeader)
      gap.push({ text, row, cells: record.cells.length === width ? record.cells : undefined });
    else if (!record || !isRow(record)) gap.push({ text, row });
    else if (gap.length > 0) {
      if (gap.some(isFilled)) for (const line of gap) among.push(line);
      gap.length = 0;
    }
  }

  // Lines wait here while they may prove to be the footer.
  const waiting: [text: string, record?: TextRecord][] = [];
  const ending = new Body(layout, { ...options, n_rows: undefined });
  let skipped = 0;
  function wait(text: string, record?: TextRecord): void {
    waiting.push([text, record]);
    if (record && skipped++ >= (options.skip_rows ?? 0)) ending.take([{ ...record, cells: [...record.cells] }]);
    if (!ending.full && !ending.footer?.isHolding) for (const line of waiting.splice(0)) see(...line);
  }

  const text = await openRecords(content, options);
  try {
    text.tokenizer.onLine = wait;
    while ((row === 0 || mayHaveMore) && (await text.next()));
    ending.end();
    const end = ending.footer?.leftOut[0]?.item.line ?? Infinity;
    for (const [line, record] of waiting) see(line, record && record.line < end ? record : undefined);
  } finally {
    await text.close();
  }
  const last = gap.some(isFilled) && (row === 0 || mayHaveMore) ? gap : [];
  const { names } = layout;
  return row === 0
    ? { names, separator: dialect.separator, above, among: last, below: [] }
    : { names, separator: dialect.separator, above, among, below: last.map((line) => line.text) };
}
