import type { Findings, TextTable } from '../read/table.ts';

/**
 * The features of a file that Polars' reader has no option for. Whether it changes the table shows when a reader is
 * tried out.
 */
export function unlikePython({ text: { dialect, tokenizer } }: TextTable, { notices }: Findings): string[] {
  const has = (kind: string) => notices.some((notice) => notice.kind === kind);
  const reasons = [
    has('replaced-bytes') && 'some of its bytes are not in its encoding',
    dialect.escape !== null && 'its separators or quotes are escaped',
    dialect.padded &&
      (dialect.drawing ? `its columns are ${dialect.drawing.kind}` : 'its cells are padded with spaces'),
    Buffer.byteLength(dialect.separator) > 1 && 'its separator is longer than one byte',
    has('unclosed-quote') && 'a quote is never closed',
    has('stray-quotes') && 'two stray quotes would make one cell of several rows',
    tokenizer.innerQuotes.bare && 'it has quotes inside cells that are not quoted',
    has('empty-row') && 'it has rows of only separators, which Polars cannot tell from blank lines',
    has('skipped-comments') && 'it has comments between its rows',
  ];
  return reasons.filter((reason) => typeof reason === 'string');
}
