// Rows as a table of GitHub's Markdown.
import { isNumeric, type Cell, type Column } from '../../model/column.ts';
import { harmless } from '../../model/harmless.ts';

/** What could end a cell, or start markup, HTML, an entity, maths or a link. An underscore inside a word starts nothing. */
const MARKUP = /[\\`*[\]<|~$]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu;
const PLAIN = /^(?!.*www)[\dA-Z]([\dA-Z ,.-]*[\dA-Z])?$/i;

/** Escapes text so that it shows literally. A table would drop the spaces at its ends, so those become entities. */
function escaped(text: string): string {
  if (PLAIN.test(text)) return text;
  const lines = text.split(/\r\n?|\n/).map((line) => harmless(line).replace(MARKUP, '\\$&'));
  return lines.join('<br>').replace(/^ | $/g, '&#32;');
}

const lineOf = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;

/** A table cannot do without a header, so without `header` that is empty. */
export async function* markdownText(batches: AsyncIterable<Cell[][]>, columns: Column[], header: boolean) {
  let heading =
    lineOf(columns.map(({ name }) => (header ? escaped(name) : ''))) +
    lineOf(columns.map(({ kind }) => (isNumeric(kind) ? '---:' : '---')));
  for await (const rows of batches) {
    yield heading + rows.map((row) => lineOf(row.map((cell) => escaped(cell ?? '')))).join('');
    heading = '';
  }
}
