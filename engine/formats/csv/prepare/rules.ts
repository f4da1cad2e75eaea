// A column's routine as the bytes that scanner.as reads. The first is its kind.
import type { Routine } from '../../types/candidate.ts';

export const RULE_BYTES = 80;
const KINDS = { all: 0, none: 1, integers: 2, decimals: 3, booleans: 4, layout: 5, format: 6 };
const LONGEST_LAYOUT = 32;
const LONGEST_FORMAT = 38;
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';

/** The mark, the length of the thousands separator, and at 4 its bytes. */
function writeNumbers(rule: Buffer, mark: string, group = ''): void {
  rule[1] = mark.charCodeAt(0);
  rule[2] = rule.fill(0, 4, 8).write(group, 4);
}

/** The length; the places of century, month, day and hour; then at 16 and 48 each byte's least and most. */
function writeLayout(rule: Buffer, layout: string): void {
  if (layout.length > LONGEST_LAYOUT) return writeRule(rule, { cells: 'none' });
  rule.set([layout.length, ...['yy', 'mm', 'dd', 'hh'].map((field) => layout.indexOf(field))], 1);
  const least = layout.replace(/[#a-z]/g, '0');
  const most = layout.replaceAll('ss', '59').replace(/[#a-z]/g, '9');
  rule.write(least.padEnd(LONGEST_LAYOUT, '\0') + most.padEnd(LONGEST_LAYOUT, '\xff'), 16, 'latin1');
}

/** The length, the format, and at 40 the months' names. */
function writeFormat(rule: Buffer, format: string): void {
  if (format.length > LONGEST_FORMAT) return writeRule(rule, { cells: 'none' });
  rule[1] = format.length;
  rule.write(format.padEnd(LONGEST_FORMAT) + MONTHS, 2, 'latin1');
}

export function writeRule(rule: Buffer, routine: Routine): void {
  rule[0] = KINDS[routine.cells];
  if (routine.cells === 'integers') writeNumbers(rule, '', routine.group);
  else if (routine.cells === 'decimals') writeNumbers(rule, routine.mark, routine.group);
  else if (routine.cells === 'layout') writeLayout(rule, routine.layout);
  else if (routine.cells === 'format') writeFormat(rule, routine.format);
}
