// Why a column that looks like numbers or dates is text, and the way out.
import { kindOf, type DType } from '../../model/dtype.ts';
import type { Fix, Problem } from '../../model/problem.ts';
import type { Misfit } from './candidate.ts';
import { lookOf } from './guess.ts';
import { parseAmount } from '../../model/notation/numbers.ts';
import { unpadded } from './reading.ts';

const MOSTLY = 2 / 3;

export const excerpt = (value: string): string =>
  value.length > 60 ? `${value.slice(0, 60).replace(/[\ud800-\udbff]$/, '')}…` : value;

const conversions = (column: string): Fix[] => [
  { label: 'Convert to a number', options: { read_as: [{ column, as: 'number' }] } },
  { label: 'Convert to a Decimal', options: { read_as: [{ column, as: 'decimal' }] } },
];

const isAmount = (text: string): boolean => !!(parseAmount(text, '.') ?? parseAmount(text, ','));

/** Leading zeros, a plus, very many digits, an address or a score: nobody expects these to be numbers or times. */
const isCode = (value: string): boolean =>
  /^([+0]\d+|-?\d{19,}|\d+e\d+|\d:\d\d|\d+(\.\d{3}){3})$/i.test(unpadded(value));

export function widened(column: string, { value, line }: Misfit): Problem {
  const asNull = { label: `Read “${excerpt(value)}” as null`, options: { null_values: [{ column, value }] } };
  const fixes = isCode(value) || value.length > 60 ? [] : isAmount(unpadded(value)) ? conversions(column) : [asNull];
  return { kind: 'widened-column', column, value: excerpt(value), line, fixes };
}

/** A type that was chosen for one file's whole numbers or dates may be too narrow for the next file's. */
export function widening(column: string, type: DType | undefined, cell: string): Fix[] {
  const [kind, look] = [type && kindOf(type), lookOf(cell)];
  const isFraction = kind === 'integer' && look === 'number' && /[.,]/.test(cell);
  const wider = isFraction ? 'Float64' : kind === 'date' && look === 'moment' && cell.includes(':') ? 'Datetime' : '';
  return wider ? [{ label: `Read as ${wider}`, options: { schema_overrides: [{ column, type: wider }] } }] : [];
}

/** A notice for a text column, given its first cells and the value that ruled out its last candidate. */
export function advise(column: string, cells: readonly Misfit[], misfit: Misfit): Problem | undefined {
  const values = cells.map((cell) => ({ ...cell, look: lookOf(cell.value) })).filter(({ look }) => look !== 'missing');
  const texts = values.filter(({ look }) => look === 'text');
  const [firstText] = texts;
  if (firstText && values.every(({ value }) => isAmount(unpadded(value)))) {
    return { kind: 'amounts-as-text', column, value: excerpt(firstText.value), fixes: conversions(column) };
  }
  if (values.length - texts.length < values.length * MOSTLY) return undefined;
  if (isCode(misfit.value)) return undefined;
  return widened(column, lookOf(misfit.value) === 'text' ? misfit : (firstText ?? misfit));
}
