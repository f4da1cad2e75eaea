// Spells a number like some example cells: with their decimal mark, decimals, thousands separator, currency and
// negative sign.
import type { DecimalMark } from '../../model/column.ts';
import { parseExact, rounded, spellExact, trimmed, type Exact } from '../../model/exact.ts';
import { parseAmount, plainOf, type Numeral } from '../../model/notation/numbers.ts';

interface Example extends Numeral {
  text: string;
  before: string;
  after: string;
}

const AROUND = /^(\D*?)[.,]?\d(?:.*\d)?(\D*)$/;
const isNegative = ({ sign }: Numeral): boolean => sign !== '' && sign !== '+';

function exampleOf(text: string, mark: DecimalMark): Example | undefined {
  const [numeral, [, before = '', after = ''] = []] = [parseAmount(text, mark), AROUND.exec(text) ?? undefined];
  return numeral && { ...numeral, text, before, after };
}

/** What stands around the digits, going by the first example of the same sign. */
function affixes(examples: Example[], negative: boolean): [before: string, after: string] {
  const alike = examples.find((one) => isNegative(one) === negative);
  if (alike) return [alike.before, alike.after];
  const { before = '', after = '' } = examples[0] ?? {};
  if (negative) return [`-${before.replace('+', '')}`, after.replace(/\s*C[Rr]\.?/, '')];
  const unsigned = (text: string) => text.replace(/[-\u2212()]/g, '').replace(/D([Rr])/, 'C$1');
  return [unsigned(before), unsigned(after)];
}

function grouped(whole: string, examples: Example[]): string {
  const widths = new Set(examples.map((one) => one.whole.length));
  if (widths.size === 1 && examples.some((one) => /^0\d/.test(one.whole)))
    return whole.padStart([...widths][0] ?? 0, '0');
  const gap = examples.find((one) => one.whole.length > 3)?.groups[0];
  if (!gap) return whole;
  const inLakhs = examples.some(({ text }) => /\d,\d\d,\d{3}/.test(text));
  return whole.replace(inLakhs ? /\B(?=(\d\d)*\d{3}$)/g : /\B(?=(\d{3})+$)/g, gap);
}

const isSame = (one: Exact | undefined, other: Exact): boolean =>
  one !== undefined && spellExact(trimmed(one)) === spellExact(trimmed(other));

/** Earlier `texts` take precedence as examples. No digit of the value is lost. */
export function numberLike(value: string, texts: string[], mark: DecimalMark): string {
  const [exact, plain] = [parseExact(value), value.replace('.', mark)];
  if (!exact || value.includes('e')) return plain;
  const examples = texts.flatMap((text) => exampleOf(text, mark) ?? []).filter(({ text }) => !/\d[eE]/.test(text));
  const [before, after] = affixes(examples, exact.units < 0n);
  const size = exact.units < 0n ? -exact.units : exact.units;
  const shown = trimmed({ units: after.includes('%') ? size * 100n : size, scale: exact.scale });
  const places = examples.reduce((least, { fraction = '' }) => Math.min(least, fraction.length), Infinity);
  const padded = examples.length > 0 ? rounded(shown, Math.max(places, shown.scale)) : shown;
  const [whole = '', fraction] = spellExact(padded).split('.');
  const text = before + grouped(whole, examples) + (fraction ? mark + fraction : '') + after;
  const read = parseAmount(text, mark);
  return read && isSame(parseExact(plainOf(read)), exact) ? text : plain;
}
