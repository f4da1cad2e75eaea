// Python's format specifications, as in f"{price:>8,.2f}".
import { absolute } from '../../model/exact.ts';
import type { Context } from '../context.ts';
import { isTemporal } from '../value-types.ts';
import { DecimalValue, ROUNDERS } from '../decimal.ts';
import { raised, unsupported, wrongType } from '../faults.ts';
import { fixed, floatText } from '../numbers.ts';
import { repr } from '../repr.ts';
import { typeOf, type Value } from '../values.ts';
import { numberIn, wholeOf } from './arithmetic.ts';

const SPEC =
  /^(?:(?<fill>[^])?(?<align>[<>^=]))?(?<sign>[-+ ])?(?<alt>#)?(?<zero>0)?(?<width>\d+)?(?<group>[,_])?(?:\.(?<digits>\d+))?(?<type>[bdeEfFgGosxX%])?$/u;
const BASES: Record<string, number> = { b: 2, o: 8, x: 16, d: 10 };

function scientific(size: number, digits: number): [mantissa: string, exponent: number] {
  const exponent = Number(size.toExponential().split('e')[1]);
  const all = fixed(size, digits - exponent)
    .replace('.', '')
    .replace(/^0+/, '')
    .padEnd(digits + 1, '0');
  const rounded =
    size === 0
      ? 0
      : Number(
          Number(fixed(size, digits - exponent))
            .toExponential()
            .split('e')[1],
        );
  return [`${all.charAt(0)}${digits > 0 ? '.' : ''}${all.slice(1, digits + 1)}`, rounded];
}

const exponentText = (exponent: number) => `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
const trimZeros = (text: string) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);

function floatDigits(size: number, type: string, digits: number | undefined): string {
  if (!Number.isFinite(size) || (type === '' && digits === undefined))
    return floatText(size) + (type === '%' ? type : '');
  if (type === 'f') return fixed(size, digits ?? 6);
  if (type === '%') return `${fixed(size * 100, digits ?? 6)}%`;
  const places = type === 'e' ? (digits ?? 6) : Math.max(digits ?? 6, 1) - 1;
  const [mantissa, exponent] = scientific(size, places);
  if (type === 'e') return mantissa + exponentText(exponent);
  if (exponent < -4 || exponent > (type === '' ? places - 1 : places))
    return trimZeros(mantissa) + exponentText(exponent);
  const text = trimZeros(fixed(size, places - exponent));
  return type === '' && !text.includes('.') ? `${text}.0` : text;
}

function decimalDigits({ units, exponent }: DecimalValue, type: string, digits: number | undefined): string {
  const size = new DecimalValue(absolute(units), exponent + (type === '%' ? 2 : 0));
  if (type === '' && digits === undefined) return size.text;
  if (type !== 'f' && type !== '%') throw unsupported('This format for a Decimal', 'Use f or %, or format float(x).');
  const shown = digits === undefined ? size : new DecimalValue(size.unitsAt(-digits), -digits);
  return shown.plain + (type === '%' ? type : '');
}

export function padded(text: string, width: number, align: string, fill: string): string {
  const room = Math.max(0, width - [...text].length);
  const before = align === '<' ? 0 : align === '^' ? Math.floor(room / 2) : room;
  return fill.repeat(before) + text + fill.repeat(room - before);
}

/** Zeros that fill up to `width` are grouped like any digits. */
function grouped(body: string, mark: string, base: number, width: number): string {
  const [digits = ''] = (base === 10 ? /^\d+/ : /^\w+/).exec(body) ?? [];
  if (digits === '') return body;
  const [size, rest] = [base === 10 ? 3 : 4, body.slice(digits.length)];
  const room = width - rest.length;
  const whole = digits.padStart(room - Math.floor((room - 1) / (size + 1)), '0');
  const first = whole.length % size || size;
  return [whole.slice(0, first), ...(whole.slice(first).match(new RegExp(`.{${size}}`, 'g')) ?? [])].join(mark) + rest;
}

export async function formatValue(value: Value, spec: string, cx: Context): Promise<string> {
  if (spec === '') return cx.text(value);
  if (isTemporal(value)) return cx.text(await cx.method(value, 'strftime', [spec]));
  const exact = value instanceof DecimalValue ? value : undefined;
  if (value === null || (typeof value === 'object' && !exact)) throw wrongType(value, 'take a format');
  const parts = SPEC.exec(spec)?.groups;
  const misfit = () => raised('ValueError', `“${spec}” is not a format for a value of type ${typeOf(value)}.`);
  if (!parts) throw misfit();
  const { zero, fill = zero ?? ' ', sign = '-', alt, group, type = '' } = parts;
  const [width, digits] = [Number(parts.width ?? 0), parts.digits === undefined ? undefined : Number(parts.digits)];
  cx.spend(width + (digits ?? 0) ** 2);
  if (typeof value === 'string' && /^s?$/.test(type)) {
    return padded([...value].slice(0, digits).join(''), width, parts.align ?? '<', fill);
  }
  const number = exact?.float ?? numberIn(value);
  const base = BASES[type.toLowerCase() || (typeof number === 'bigint' ? 'd' : '')];
  if ((typeof number !== 'bigint' && (number === undefined || base)) || type === 's') throw misfit();
  const negative = number < 0 || Object.is(number, -0);
  const size = negative ? -number : number;
  let body = base
    ? size.toString(base)
    : exact
      ? decimalDigits(exact, type.toLowerCase(), digits)
      : floatDigits(Number(size), type.toLowerCase(), digits);
  const lead = (negative ? '-' : sign.replace('-', '')) + (alt && base && base !== 10 ? `0${type}` : '');
  if (/[A-Z]/.test(type)) body = body.toUpperCase();
  const align = parts.align ?? (zero ? '=' : '>');
  if (group) body = grouped(body, group, base ?? 10, align === '=' && fill === '0' ? width - lead.length : 0);
  return align === '=' ? lead + padded(body, width - lead.length, '>', fill) : padded(lead + body, width, align, fill);
}

/** A field of an f-string or of `format`, with its `!r` or `!s`. */
export async function formatField(value: Value, conversion: string | undefined, spec: string, cx: Context) {
  return formatValue(!conversion ? value : conversion === 's' ? await cx.text(value) : repr(value), spec, cx);
}

async function replaceEach(text: string, pattern: RegExp, by: (match: RegExpExecArray) => Promise<string>) {
  let [result, at] = ['', 0];
  for (const match of text.matchAll(pattern)) {
    result += text.slice(at, match.index) + (await by(match));
    at = match.index + match[0].length;
  }
  return result + text.slice(at);
}

/** `str.format`. */
export function fillBraces(template: string, args: Value[], named: Map<string, Value>, cx: Context): Promise<string> {
  let next = 0;
  const fill = (text: string): Promise<string> =>
    replaceEach(
      text,
      /\{\{|\}\}|\{([^{}!:]*)(?:!(\w))?(?::((?:[^{}]|\{[^{}]*\})*))?\}/g,
      async ([all, name, conversion, spec = '']) => {
        if (name === undefined) return all.slice(1);
        const value = /^\d*$/.test(name) ? args[name === '' ? next++ : Number(name)] : named.get(name);
        if (value === undefined) throw raised('KeyError', `No value was given for ${all}.`);
        const field = await formatField(value, conversion, await fill(spec), cx);
        cx.spend(field.length / 16);
        return field;
      },
    );
  return fill(template);
}

/** `"%5.2f" % values`. */
export async function fillPercents(template: string, values: readonly Value[], cx: Context): Promise<string> {
  const left = [...values];
  const text = await replaceEach(
    template,
    /%(-?)(\+?0?\d*(?:\.\d+)?)([%srdiefgxX])/g,
    async ([, flush, size, type = '']) => {
      if (type === '%') return type;
      const value = left.shift();
      if (value === undefined) throw raised('TypeError', 'There are too few values for the format.');
      if (/[sr]/.test(type)) return formatField(value, type, `${flush ? '<' : '>'}${size}`, cx);
      const isWhole = /[di]/.test(type);
      const number =
        value instanceof DecimalValue
          ? isWhole
            ? value.unitsAt(0, ROUNDERS.ROUND_DOWN)
            : value.float
          : numberIn(value);
      if (number === undefined) throw wrongType(value, `fill %${type}`);
      const whole = isWhole && typeof number === 'number' ? wholeOf(number) : number;
      return formatValue(whole, `${flush ? '<' : ''}${size}${type.replace('i', 'd')}`, cx);
    },
  );
  if (left.length > 0) throw raised('TypeError', 'There are too many values for the format.');
  return text;
}
