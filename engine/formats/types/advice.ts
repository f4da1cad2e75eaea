// Notices that say why a column that looks like numbers or dates is text, with their fixes.
import { cutTo } from '../../model/cut-text.ts';
import { kindOf, type DType } from '../../model/dtype.ts';
import type { Fix, Problem } from '../../model/problem.ts';
import type { Misfit } from './candidate.ts';
import { lookOf } from './guess.ts';
import { parseAmount } from '../../model/notation/numbers.ts';
import { unpadded } from './reading.ts';
import { PLAIN } from '../../model/problems/terms.ts';

const MOSTLY = 2 / 3;

export const excerpt = (value: string): string => cutTo(value, 60);

/** `type` has its name in Python Polars. */
export const readAs = (column: string, type: string): Fix => ({
  label: `Read as ${PLAIN.values(type)}`,
  options: { schema_overrides: [{ column, type }] },
});

const amountIn = (cell: string) => parseAmount(unpadded(cell), '.') ?? parseAmount(unpadded(cell), ',');

const CODES: Record<string, string> = { $: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY' };

/** There are no fixes for amounts in several units, since bare numbers would not tell dollars from euros. */
function conversions(column: string, cells: readonly string[]): Fix[] {
  const units = cells.flatMap((cell) => amountIn(cell)?.unit || []);
  if (new Set(units.map((unit) => CODES[unit] ?? unit)).size > 1) return [];
  return [
    { label: 'Convert to a number', options: { read_as: [{ column, as: 'number' }] } },
    { label: 'Convert to an exact decimal', options: { read_as: [{ column, as: 'decimal' }] } },
  ];
}

/** Text that only says that there is no value: a row of dashes, a spreadsheet's error, or a word for that. */
const PLACEHOLDER =
  /^([-–—_.?*/]+|#[a-z/0]+[!?]|[([]?(n[./ ]?[ad]\.?|k\.a\.|tb[acd]|missing|unknown|blank|empty|undefined|no (data|value)|not (available|applicable|known))[)\]]?)$/i;

/** Leading zeros, a plus, very many digits, an address or a score: nobody expects these to be numbers or times. */
const isCode = (value: string): boolean =>
  /^([+0]\d+|-?\d{19,}|\d+e\d+|\d:\d\d|\d+(\.\d{3}){3})$/i.test(unpadded(value));

function waysAround(column: string, value: string, others: readonly string[]): Fix[] {
  if (isCode(value) || value.length > 60) return [];
  if (amountIn(value)) return conversions(column, [value, ...others]);
  if (!PLACEHOLDER.test(unpadded(value))) return [];
  return [{ label: `Read “${value}” as blank`, options: { null_values: [{ column, value }] } }];
}

/** `others` are further cells of the column. */
export function widened(column: string, { value, line }: Misfit, others: readonly string[] = []): Problem {
  return { kind: 'widened-column', column, value: excerpt(value), line, fixes: waysAround(column, value, others) };
}

/** A type that was chosen for one file's whole numbers or dates may be too narrow for the next file's. */
export function widening(column: string, type: DType | undefined, cell: string): Fix[] {
  const [kind, look] = [type && kindOf(type), lookOf(cell)];
  const isFraction = kind === 'integer' && look === 'number' && /[.,]/.test(cell);
  const wider = isFraction ? 'Float64' : kind === 'date' && look === 'moment' && cell.includes(':') ? 'Datetime' : '';
  return wider ? [readAs(column, wider)] : [];
}

/** A notice for a text column, given its first cells and the value that ruled out its last candidate. */
export function advise(column: string, cells: readonly Misfit[], misfit: Misfit): Problem | undefined {
  const values = cells.map((cell) => ({ ...cell, look: lookOf(cell.value) })).filter(({ look }) => look !== 'missing');
  const texts = values.filter(({ look }) => look === 'text');
  const [firstText] = texts;
  const written = values.map(({ value }) => value);
  if (firstText && written.every(amountIn)) {
    return { kind: 'amounts-as-text', column, value: excerpt(firstText.value), fixes: conversions(column, written) };
  }
  if (values.length - texts.length < values.length * MOSTLY) return undefined;
  if (isCode(misfit.value)) return undefined;
  return widened(column, lookOf(misfit.value) === 'text' ? misfit : (firstText ?? misfit), written);
}
