// The formats of dates and times that `strftime` can write.
import { TOKEN_AMPM, TOKEN_COMMA, TOKEN_DATETIME, TOKEN_GROUP, TOKEN_POINT, TOKEN_SLASH } from 'numfmt';
import type { Node } from '../../syntax/tree.ts';
import { withClock } from '../../terms/dates.ts';
import { py } from '../../terms/python.ts';
import type { Term } from '../../terms/term.ts';
import { literalOf, type Section } from './sections.ts';

const CODES: Record<string, string> = {
  ...{ yyyy: '%Y', yy: '%y', mmmm: '%B', mmm: '%b', mm: '%m', m: '%-m', dddd: '%A', ddd: '%a', dd: '%d', d: '%-d' },
  ...{ hh: '%H', h: '%-H', ss: '%S', s: '%-S' },
};

/** In a date these stand for themselves. */
const MARKS: string[] = [TOKEN_COMMA, TOKEN_GROUP, TOKEN_POINT, TOKEN_SLASH];

function strftime(section: Section): string | undefined {
  const fields = section.filter(({ type }) => type === TOKEN_DATETIME);
  const twelveHours = section.some(({ type }) => type === TOKEN_AMPM);
  const codes = section.map((token) => {
    if (token.type === TOKEN_AMPM) return token.raw === 'AM/PM' ? '%p' : undefined;
    if (token.type !== TOKEN_DATETIME)
      return MARKS.includes(token.type) ? token.raw : literalOf(token)?.replaceAll('%', '%%');
    const [code, at] = [CODES[token.raw.toLowerCase()], fields.indexOf(token)];
    // An m is minutes after hours or before seconds.
    const isMinutes = /^h/i.test(fields[at - 1]?.raw ?? '') || /^s/i.test(fields[at + 1]?.raw ?? '');
    if (isMinutes && code?.endsWith('m')) return code.replace('m', 'M');
    return twelveHours ? code?.replace('H', 'I') : code;
  });
  return fields.length === 0 || codes.includes(undefined) ? undefined : codes.join('');
}

/** A date or a time as text. Undefined for a format that `strftime` cannot write. */
export function momentText(value: Term, [section = [], ...others]: Section[]): Node | undefined {
  const pattern = others.length === 0 ? strftime(section) : undefined;
  if (pattern === undefined) return undefined;
  const hasClock = /%-?[HIMSp]/.test(pattern);
  const moment = value.kind === 'time' ? py`pl.lit(date(1899, 12, 30)).dt.combine(${value.expr})` : withClock(value);
  const shown = hasClock
    ? py`${moment}.dt.replace_time_zone(None).dt.round("1s")`
    : value.kind === 'time'
      ? moment
      : value.expr;
  return py`${shown}.dt.to_string(${pattern})`;
}
