// Encodes a column's `Routine` as the rule that scanner.as reads. The rule's first byte is its kind.
import type { Routine } from '../../types/candidate.ts';

export const RULE_BYTES = 80;
const KINDS = { all: 0, none: 1, integers: 2, decimals: 3, booleans: 4, layout: 5, format: 6 };
const LONGEST_LAYOUT = 32;
const LONGEST_FORMAT = 38;
const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';

/** Bytes 1 and 2 are the decimal mark and the length of the thousands separator, whose own bytes start at 4. */
function writeNumbers(rule: Buffer, mark: string, group = ''): void {
  rule[1] = mark.charCodeAt(0);
  rule[2] = rule.fill(0, 4, 8).write(group, 4);
}

/**
 * From byte 1: the length, and the positions of century, month, day and hour. At 16 and 48: each byte's lowest and
 * highest value.
 */
function writeLayout(rule: Buffer, layout: string): void {
  if (layout.length > LONGEST_LAYOUT) return writeRule(rule, { cells: 'none' });
  rule.set([layout.length, ...['yy', 'mm', 'dd', 'hh'].map((field) => layout.indexOf(field))], 1);
  const least = layout.replace(/[#a-z]/g, '0');
  const most = layout.replaceAll('ss', '59').replace(/[#a-z]/g, '9');
  rule.write(least.padEnd(LONGEST_LAYOUT, '\0') + most.padEnd(LONGEST_LAYOUT, '\xff'), 16, 'latin1');
}

/** Byte 1 is the length, the format starts at 2, and the months' names at 40. */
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
