// Spells one typed value like the other cells of its column. Save Changes and exports both use this for edited cells.
import type { Table } from '../../formats/table.ts';
import { isGuarded, unguarded } from '../../formats/types/guarded.ts';
import { unpadded, type Reading } from '../../formats/types/reading.ts';
import { isNumeric, type Cell, type Notation } from '../../model/column.ts';
import { kindOf, type Kind } from '../../model/dtype.ts';
import { FALSE_WORDS, TRUE_WORDS } from '../../model/notation/booleans.ts';
import { commonNotation, firstOf, notationIn } from '../../model/notation/notation.ts';
import { casedLike, momentLike } from './like-moments.ts';
import { numberLike } from './like-numbers.ts';

/** `kind` is the column's where it was edited, which a step may have changed from the file's. */
export interface NewCell {
  value: Cell;
  kind: Kind;
}

/** A cell's new text, and whether its column has quotes where none are needed. */
export interface CellText {
  text: Cell;
  quoted: boolean;
}

/** How many of the first rows serve as examples of each column's spelling. */
export const EXAMPLE_ROWS = 100;

export const notationOf = ({ columns, written }: Pick<Table, 'columns' | 'written'>): Notation | undefined =>
  firstOf(commonNotation(columns.map(({ notation }) => notation)), { mark: written?.decimalComma ? ',' : undefined });

function truthLike(value: string, texts: string[]): string {
  const [own, other] = value === 'true' ? [TRUE_WORDS, FALSE_WORDS] : [FALSE_WORDS, TRUE_WORDS];
  const same = texts.find((text) => own.includes(text.toLowerCase()));
  const opposite = texts.find((text) => other.includes(text.toLowerCase()));
  return same ?? (opposite ? casedLike(opposite, own[other.indexOf(opposite.toLowerCase())] ?? value) : value);
}

function valueLike(value: string, { kind }: NewCell, texts: string[], reading: Reading, ofFile?: Notation): string {
  if (kind === 'text' || kind === 'null') return value;
  if (kind === 'boolean') return truthLike(value, texts);
  const own = { mark: reading.amounts, order: reading.order };
  const shown = kindOf(reading.type) === 'text' ? notationIn(texts) : undefined;
  const { mark = '.', order = 'day_first' } = firstOf(own, reading.notation, shown, ofFile) ?? {};
  return isNumeric(kind) ? numberLike(value, texts, mark) : momentLike(value, texts, order);
}

/** `cells` are examples from the column, the most relevant first. `ofFile` is the notation to use if they show none. */
export function cellLike(cell: NewCell, cells: CellText[], reading: Reading, ofFile?: Notation): CellText {
  const isValue = ({ text }: CellText) => text !== null && text !== '' && !reading.nulls.includes(text);
  if (cell.value === null) {
    const isBlank = (one: CellText) => one.text === null || reading.nulls.includes(one.text);
    return cells.find(isBlank) ?? { text: reading.nulls.find((text) => text !== '') ?? null, quoted: false };
  }
  const examples = cells.filter(isValue);
  const texts = examples.map(({ text }) => unpadded(unguarded(text ?? '')));
  const text = valueLike(cell.value, cell, texts, reading, ofFile);
  const first = examples[0]?.text ?? '';
  const [, before = '', after = ''] = (reading.padded && cell.kind !== 'text' && /^(\s*).*?(\s*)$/s.exec(first)) || [];
  const guards = reading.guarded && isGuarded(first) && !text.includes('"');
  return { text: guards ? `="${text}"` : before + text + after, quoted: hasQuotes(examples) };
}

/** Quotes around a cell that holds a separator or a quote say nothing of the others. */
const hasQuotes = (examples: CellText[]): boolean =>
  examples.length > 0 &&
  (examples.find(({ text }) => !/[,;\t|"\r\n]/.test(text ?? '')) ?? examples[0])?.quoted === true;
