// A row of totals is known by its label. “Total” is also a company, so the row's shape or its sums must bear that out.
import { parseAmount } from '../../model/notation/numbers.ts';
import { MARKS } from '../../model/notation/notation.ts';
import type { DecimalMark } from '../../model/column.ts';
import { cellLook, isFilled, isValue, PROFILE_ROWS, type Cells } from './cells.ts';
import type { Line, Profile } from './profile.ts';

const TOTAL = [
  '(grand |sub[- ]?|sous-|overall )?totals?( g[eé]n[eé]ral| geral)?|(eind|sub)?totaal|totale( complessivo)?|totalt|i alt',
  'sum|summa|somme|soma|suma|(zwischen|gesamt|end)?summe|(ins)?gesamt|(gesamt)?ergebnis|yhteensä|razem|celkem|összesen',
  '(genel )?toplam|итого|всего|σύνολο|合计|合計|总计|總計|総計|小计|小計|합계|총계',
].join('|');
const SUMMARY = [
  'average|avg|mean|median|count|min(imum)?|max(imum)?|vat|tax|net|mittelwert|anzahl|moyenne',
  '(opening |beginning |closing |ending |final |new )?balance|(anfangs|end|schluss)?saldo|kontostand|solde',
].join('|');

const LABELS = [
  ['total', new RegExp(`^[*= ]*(${TOTAL})[*=: ]*$`, 'i')],
  ['phrase', new RegExp(`^(${TOTAL})[ :(]|[ -](${TOTAL}):?$`, 'i')],
  ['summary', new RegExp(`^(${SUMMARY})($|[ :(])`, 'i')],
] as const;
const ANY_LABEL = new RegExp(LABELS.map(([, { source }]) => source).join('|'), 'i');
const LONGEST_LABEL = 48;
/** With fewer rows, a sum is too often chance. */
const LEAST_SUMMED = 3;

export const isLabel = (text: string): boolean => text.length <= LONGEST_LABEL && ANY_LABEL.test(text.trim());

export interface Label {
  column: number;
  text: string;
  /** `Total`; `Total sales`; or `Average`, which adds nothing up. */
  kind: (typeof LABELS)[number][0];
}

/** A label is a line's first cell that holds something. */
export function labelOf(cells: Cells): Label | undefined {
  const column = cells.findIndex(isFilled);
  const text = cells[column]?.trim() ?? '';
  const kind = isLabel(text) ? LABELS.find(([, pattern]) => pattern.test(text))?.[0] : undefined;
  return kind && { column, text, kind };
}

function amountOf(cell: string | null | undefined, mark: DecimalMark): number {
  const numeral = parseAmount(cell?.trim() ?? '', mark);
  if (!numeral) return NaN;
  const size = Number(`${numeral.whole || 0}.${numeral.fraction || 0}e${numeral.exponent ?? 0}`);
  return numeral.sign === '' || numeral.sign === '+' ? size : -size;
}

/** For each of a line's numbers, whether it is the sum of its column, or could be where only the first rows are known. */
function sumsIn({ number, cells }: Line, { lines, looks }: Profile): { sums: boolean[]; isExact: boolean } {
  const isExact = lines.some((line) => line.number === number);
  const above = lines.filter((line) => (!isExact || line.number < number) && labelOf(line.cells)?.kind !== 'total');
  const isSum = (at: number, mark: DecimalMark): boolean => {
    const parts = above.map(({ cells }) => amountOf(cells[at], mark)).filter((part) => part && !isNaN(part));
    const [total, sum] = [amountOf(cells[at], mark), parts.reduce((sofar, part) => sofar + part, 0)];
    if (parts.length < 2) return false;
    if (isExact) return Math.abs(total - sum) <= (Number.isInteger(sum) ? 0 : 0.011) + Math.abs(sum) * 1e-9;
    return parts.every((part) => part * sum > 0) && total / sum > 1 - 1e-9;
  };
  const numbers = [...looks.keys()].filter((at) => looks[at] === 'number' && cellLook(cells[at]) === 'number');
  return { sums: numbers.map((at) => MARKS.some((mark) => isSum(at, mark))), isExact };
}

/** Where earlier rows have the same label, it is one of the column's values. */
export function isUsualLabel({ cells }: Line, { rows }: Profile): boolean {
  const label = labelOf(cells);
  return label !== undefined && rows.some((row) => row[label.column]?.trim() === label.text);
}

/** The last line of a short table, if it holds the columns' sums. It may be totals with an unknown label. */
export function lineOfSums(profile: Profile): Line | undefined {
  const { lines, rows, left } = profile;
  const last = lines[rows.length - 1];
  if (!last || rows.length < LEAST_SUMMED + 1 || lines.length >= PROFILE_ROWS) return undefined;
  // The first column may number the rows, so it is not summed.
  const { sums } = sumsIn({ ...last, cells: last.cells.map((cell, at) => (at === left ? null : cell)) }, profile);
  return sums.length > 0 && !sums.includes(false) ? last : undefined;
}

/** A label such as `Total Wine` may be a name, even beside the sum of a column. */
export function isPhraseWithSum(line: Line, profile: Profile): boolean {
  if (labelOf(line.cells)?.kind !== 'phrase') return false;
  const { sums, isExact } = sumsIn(line, profile);
  return isExact && sums.includes(true);
}

/** Whether more than its label shows that a line sums up the table. */
export function provesTotals(line: Line, profile: Profile): boolean {
  const { cells, gap } = line;
  const { looks, full, rows, left, lines } = profile;
  const label = labelOf(cells);
  if (!cells.some((cell) => cellLook(cell) === 'number')) return false;
  if (isUsualLabel(line, profile)) return false;
  if (label && isValue(looks[label.column])) return true;
  const others = [...looks.keys()].filter((at) => at !== label?.column && (looks[at] !== 'number' || at === left));
  const isBare = others.every((at) => !isFilled(cells[at]));
  const lacksKeys = isBare && others.some((at) => full[at]);
  if (label ? label.kind === 'summary' : !lacksKeys || rows.length < LEAST_SUMMED) return false;
  const { sums, isExact } = sumsIn(line, profile);
  const isSetOff = gap && isBare && !lines.some((other, at) => at > 0 && other.gap && other.number < line.number);
  if (label?.kind === 'total') return lacksKeys || isSetOff || (sums.includes(true) && (isExact || isBare));
  // One sum may be chance in a row that is filled in like the others.
  if (isExact && label) return sums.filter(Boolean).length > (isBare ? 0 : 1);
  return sums.length > 0 && isBare && !sums.includes(false);
}
