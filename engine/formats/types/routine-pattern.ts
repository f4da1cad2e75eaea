import { escapeRegex } from '../../model/column.ts';
import type { Routine } from './candidate.ts';

const FIELDS: Record<string, string> = { '#': '[0-9]', yy: '(19|20)', hh: '([01][0-9]|2[0-3])', ss: '[0-5][0-9]' };

/** The days that every year has. */
const CALENDAR = [
  { mm: '(0[1-9]|1[0-2])', dd: '(0[1-9]|1[0-9]|2[0-8])' },
  { mm: '(0[13-9]|1[0-2])', dd: '(29|30)' },
  { mm: '(0[13578]|1[02])', dd: '31' },
];

function layoutPattern(layout: string): string {
  const spelt = (fields: Record<string, string>) =>
    layout.replace(/yy|mm|dd|hh|ss|./g, (part) => fields[part] ?? escapeRegex(part));
  return CALENDAR.map((days) => spelt({ ...FIELDS, ...days })).join('|');
}

/** A whole number of at most nine digits, which leaves a float room for six decimals. */
const wholePattern = (group?: string): string =>
  `(0|-?[1-9][0-9]{0,8}${group ? `|-?[1-9][0-9]{0,2}(${escapeRegex(group)}[0-9]{3}){1,2}` : ''})`;

/** A regex for Polars that matches only routine cells, and most of them. Undefined where all must be seen. */
export function routinePattern(routine: Routine): string | undefined {
  switch (routine.cells) {
    case 'booleans':
      return '^(true|True|TRUE|false|False|FALSE)$';
    case 'integers':
      return `^(${wholePattern(routine.group)}|-?[1-9][0-9]{9,14})$`;
    case 'decimals':
      return `^${wholePattern(routine.group)}(${escapeRegex(routine.mark)}[0-9]{1,6})?$`;
    case 'layout':
      return `^(${layoutPattern(routine.layout)})$`;
    default:
      return undefined;
  }
}
