import type { Findings, TextTable } from '../read/table.ts';

/** What Polars' reader has no option for. Whether it changes the table shows when a reader is tried out. */
export function unlikePython({ text: { dialect, decoder, tokenizer } }: TextTable, { notices }: Findings): string[] {
  const has = (kind: string) => notices.some((notice) => notice.kind === kind);
  const reasons = [
    decoder.notices.length > 0 && 'some of its bytes are not in its encoding',
    dialect.escape !== null && 'its quotes are escaped and not doubled',
    dialect.padded && 'its cells are padded with spaces',
    Buffer.byteLength(dialect.separator) > 1 && 'its separator is longer than one byte',
    has('unclosed-quote') && 'a quote is never closed',
    tokenizer.innerQuotes.bare && 'it has quotes inside cells that are not quoted',
    has('empty-row') && 'it has rows of only separators, which Polars cannot tell from blank lines',
    has('skipped-comments') && 'it has comments between its rows',
  ];
  return reasons.filter((reason) => typeof reason === 'string');
}
