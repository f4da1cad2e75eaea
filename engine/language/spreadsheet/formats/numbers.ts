// The formats that put literal text around a number's digits, as Polars expressions.
import { TOKEN_PERCENT, TOKEN_SCALE } from 'numfmt';
import type { Node } from '../../syntax/tree.ts';
import { py } from '../../terms/python.ts';
import { constantTerm, Term } from '../../terms/term.ts';
import { halfAway, rounded } from '../rounding.ts';
import { literalOf, literalsOf, type Section } from './sections.ts';

/** The size of a number as plain text with so many decimals. */
function fixed(value: Term, places: bigint, percent: boolean): Node {
  const scaled = (size: Node) => (percent ? py`${size} * 100` : size);
  const dtype = py`pl.Decimal(38, ${places})`;
  if (value.kind === 'integer') return py`${scaled(py`${value.expr}.cast(${dtype}).abs()`)}.cast(pl.String)`;
  if (value.kind === 'decimal')
    return py`${scaled(py`${value.expr}.abs()`)}.round(${places}, mode="half_away_from_zero").cast(${dtype}).cast(pl.String)`;
  const float = rounded(
    new Term(scaled(py`${value.float}.abs()`), undefined, 'Float64'),
    constantTerm(places),
    halfAway,
  );
  // By way of its shortest text, a float gains no digits beyond its own.
  return py`${float}.cast(pl.String).cast(${dtype}, strict=False).cast(pl.String)`;
}

const inGroups = (digits: Node): Node =>
  py`${digits}.str.reverse().str.replace_all(${'(\\d{3})\\B'}, "$1,").str.reverse()`;

const MOST_PLACES = 15;

interface Written {
  text: Node;
  /** Whether it shows a digit other than 0. */
  shows: Node;
}

/** Digits as `#,##0.00#` asks for them. */
function digitsOf(value: Term, tokens: Section, percent: boolean): Written | undefined {
  const shape = /^([#,]*)([0,]*)(\.(0*)(#*))?$/.exec(tokens.map(({ raw }) => raw).join(''));
  const [, hashes = '', zeros = '', fraction = '', , optional = ''] = shape ?? [];
  const isPlain = /^[#0](.*[#0])?$/.test(hashes + zeros) && !tokens.some(({ type }) => type === TOKEN_SCALE);
  const places = Math.max(fraction.length - 1, 0);
  if (!isPlain || places > MOST_PLACES) return undefined;
  const digits = fixed(value, BigInt(places), percent);
  const shows = py`${value.float}.abs() >= ${Number(`4.999999999999995e-${places + (percent ? 3 : 1)}`)}`;
  const [least, grouped] = [zeros.replaceAll(',', '').length, (hashes + zeros).includes(',')];
  if (least === 1 && !grouped && optional === '' && fraction !== '.') return { text: digits, shows };

  // Fewer than three decimals cannot be taken for a group.
  if (least === 1 && places < 3 && optional === '' && fraction !== '.') return { text: inGroups(digits), shows };

  let whole = places > 0 ? py`${digits}.str.head(${BigInt(-places - 1)})` : digits;
  if (least !== 1) whole = py`${whole}.str.strip_chars_start("0").str.zfill(${BigInt(least)})`;
  if (grouped) whole = inGroups(whole);
  if (places === 0) return { text: fraction === '' ? whole : py`${whole} + "."`, shows };
  const decimals = py`${digits}.str.tail(${BigInt(places + 1)})`;
  const shown = optional === '' ? decimals : py`${decimals}.str.replace(${`0{1,${optional.length}}$`}, "")`;
  return { text: py`${whole} + ${shown}`, shows };
}

function inSection(value: Term, section: Section): Written | undefined {
  const isDigit = (token: Section[number]) => literalOf(token) === undefined;
  const [from, to] = [section.findIndex(isDigit), section.findLastIndex(isDigit) + 1];
  if (from < 0) return { text: py`pl.lit(${literalsOf(section) ?? ''})`, shows: py`True` };
  const percents = section.filter(({ type }) => type === TOKEN_PERCENT).length;
  const digits = percents < 2 ? digitsOf(value, section.slice(from, to), percents === 1) : undefined;
  if (!digits) return undefined;
  const [before, after] = [literalsOf(section.slice(0, from)), literalsOf(section.slice(to))];
  const start = before ? py`${before} + ${digits.text}` : digits.text;
  return { ...digits, text: after ? py`${start} + ${after}` : start };
}

/** A number as text. Undefined for a format that is more than digits and literal text. */
export function numberText(value: Term, sections: Section[]): Node | undefined {
  const written = sections.slice(0, 3).map((section) => inSection(value, section));
  const [positive, negative, zero] = written;
  if (!positive || written.includes(undefined)) return undefined;
  const { expr } = value;
  if (!negative) {
    const sign = py`pl.when((${expr} < 0) & ${positive.shows}).then(pl.lit("-")).when(${expr}.is_not_null()).then(pl.lit(""))`;
    return py`${sign} + ${positive.text}`;
  }
  const start = zero ? py`pl.when(${expr} == 0).then(${zero.text})` : py`pl`;
  return py`${start}.when(${expr} < 0).then(${negative.text}).when(${expr} >= 0).then(${positive.text})`;
}
