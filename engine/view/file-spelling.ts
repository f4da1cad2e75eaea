// A search for a number or a date as its file spells it, which the grid does not show.
import { escapeRegex, isNumeric, type Column } from '../model/column.ts';
import type { Search } from '../model/grid-calls.ts';
import { momentBy } from '../model/notation/moments.ts';
import { parseNumeral, plainOf } from '../model/notation/numbers.ts';

/** Part of a number with a decimal comma, as `21,5` and `,50` are. */
const AROUND_COMMA = /^-?\d*,\d+$/;

function numberPattern(text: string, { notation }: Column): string | undefined {
  const mark = notation?.mark ?? '.';
  const numeral = parseNumeral(text, mark);
  const isPart = mark === ',' && AROUND_COMMA.test(text);
  const plain = isPart ? text.replace(',', '.') : numeral?.groups && plainOf(numeral);
  if (!plain) return undefined;
  const [whole = '', fraction] = plain.split('.');
  if (fraction === undefined) return `^-?${whole}(?:\\.|$)`;
  // A value has only as many zeros at its end as its type gives it.
  const digits = fraction.replace(/0+$/, '');
  const ending = digits ? `\\.${digits}0*$` : '\\.0*$';
  return `${isPart ? '' : '^-?'}${escapeRegex(whole)}(?:\\.${fraction}|${ending})`;
}

function momentPattern(text: string, { kind, notation }: Column): string | undefined {
  const moment = momentBy(text, notation?.order);
  if (!moment || moment.zone || (kind === 'time' ? moment.date : kind === 'date' && moment.time)) return undefined;
  const time = moment.format.includes('%S') ? moment.time : moment.time.slice(0, 5);
  const canonical = [moment.date, time].filter(Boolean).join(' ');
  return canonical === text ? undefined : `(?:^| )${escapeRegex(canonical)}`;
}

/**
 * A pattern for the canonical text of the value that is searched for. It means the same in JavaScript and in Polars.
 */
export function valuePattern({ text, regex }: Search, column: Column): string | undefined {
  if (regex) return undefined;
  if (isNumeric(column.kind)) return numberPattern(text.trim(), column);
  return ['date', 'datetime', 'time'].includes(column.kind) ? momentPattern(text.trim(), column) : undefined;
}
