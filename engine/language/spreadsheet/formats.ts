// Excel's TEXT, for the formats of dates and the plain formats of numbers.
import { unsupported } from '../faults.ts';
import { isMoment } from '../terms/dates.ts';
import { py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import type { Node } from '../syntax/tree.ts';
import { halfAway, rounded } from './numbers.ts';

const CODES: Record<string, string> = {
  ...{ yyyy: '%Y', yy: '%y', mmmm: '%B', mmm: '%b', mm: '%m', m: '%-m', dddd: '%A', ddd: '%a', dd: '%d', d: '%-d' },
  ...{ hh: '%H', h: '%-H', ss: '%S', s: '%-S', 'am/pm': '%p', '%': '%%' },
};

const refusal = (format: string) =>
  unsupported(`The format “${format}”`, 'TEXT knows formats such as yyyy-mm-dd h:mm, #,##0.00, 000 and 0%.');

function strftime(format: string): string {
  const twelveHours = /am\/pm/i.test(format);
  return format.replace(
    /"([^"]*)"|am\/pm|([ymdhs])\2*|[%a-z0#]/gi,
    (code, quoted: string | undefined, _, at: number) => {
      if (quoted !== undefined) return quoted.replaceAll('%', '%%');
      const written = CODES[code.toLowerCase()];
      if (written === undefined) throw refusal(format);
      // An m is minutes after hours or before seconds.
      const isMinutes = /h\W*$/i.test(format.slice(0, at)) || /^\W*s/i.test(format.slice(at + code.length));
      return isMinutes && written.endsWith('m')
        ? written.replace('m', 'M')
        : twelveHours
          ? written.replace('H', 'I')
          : written;
    },
  );
}

// Enough for the 19 digits of a 64-bit number.
const GROUPS = 6;

export function formatted(value: Term, format: string): Node {
  if (isMoment(value)) return py`${value.expr}.dt.to_string(${strftime(format)})`;
  if (!value.isNumber) throw value.misfit('a number or a date');
  const [found, grouped, zeros = '', decimals = '', percent] = /^(#,##)?(0+)(?:\.(0+))?(%)?$/.exec(format) ?? [];
  if (found === undefined) throw refusal(format);
  const places = BigInt(decimals.length);
  const scaled = percent ? new Term(py`${value.expr} * 100`, undefined, value.dtype) : value;
  let text = py`${rounded(scaled, new Term(py`${places}`, places), halfAway)}.cast(pl.Decimal(38, ${places}), strict=False).cast(pl.String)`;
  if (zeros.length > 1) {
    text = py`${text}.str.replace("^(-?)", ${`\${1}${zeros}`}).str.replace(${`^(-?)0*(\\d{${zeros.length}})`}, ${'${1}${2}'})`;
  }
  for (let group = 0; grouped && group < GROUPS; group++)
    text = py`${text}.str.replace(${'^(-?\\d+)(\\d{3})'}, ${'${1},${2}'})`;
  return percent ? py`${text} + "%"` : text;
}
