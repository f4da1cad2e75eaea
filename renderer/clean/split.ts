// One column of text into several, by a separator or by a regular expression.
import type { Column } from '../../engine/model/column.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { groupNames } from '../../engine/model/regex-groups.ts';
import { polarsStep } from '../../engine/steps/parts/polars-step.ts';
import { clipped, inQuotes, namesInWords } from '../../engine/steps/parts/words.ts';
import { call, exactName, freshName, listOf, quoted, rawString } from '../../engine/steps/parts/spell.ts';
import { asText } from '../../engine/steps/parts/conditions.ts';

/** The likelier comes first. */
export const SEPARATORS: [separator: string, name: string][] = [
  ['\t', 'Tab'],
  ['|', 'Pipe'],
  ['; ', 'Semicolon and space'],
  [';', 'Semicolon'],
  [', ', 'Comma and space'],
  [',', 'Comma'],
  [' - ', 'Dash between spaces'],
  ['@', 'At sign'],
  [' ', 'Space'],
  ['/', 'Slash'],
  ['-', 'Hyphen'],
  ['_', 'Underscore'],
  [':', 'Colon'],
  ['.', 'Full stop'],
];
export const MOST_PARTS = 50;

/** The separator that most of the samples hold. */
export function guessSeparator(samples: string[]): string {
  const scores = SEPARATORS.map(([one]) => samples.filter((sample) => sample.trim().includes(one)).length);
  const best = Math.max(...scores);
  return (best > 0 && SEPARATORS[scores.indexOf(best)]?.[0]) || ',';
}

export const guessParts = (samples: string[], separator: string): number =>
  Math.min(12, Math.max(2, ...samples.map((sample) => sample.split(separator).length)));

/** The fields of a struct as columns: in place of the column, or after all the others. */
function spread({ name }: Column, struct: string, keep: boolean): string {
  if (keep) return call('df.with_columns', [`${struct}\n.struct.unnest()`]);
  return `${call('df.with_columns', [struct])}.unnest(${exactName(name)})`;
}

const renamed = (names: string[]): string => `\n.struct.rename_fields(${listOf(names.map(quoted))})`;

/** The last part takes the rest of the text, so that none is lost. */
export const splitIntoColumns = (column: Column, separator: string, names: string[], keep: boolean): Step =>
  polarsStep(
    `Split ${clipped(column.name)} at ${inQuotes(separator)} into ${counted(names.length, 'column')}`,
    spread(column, `${asText(column)}.str.splitn(${quoted(separator)}, ${names.length})${renamed(names)}`, keep),
  );

export const splitIntoRows = (column: Column, separator: string): Step =>
  polarsStep(
    `Split ${clipped(column.name)} at ${inQuotes(separator)} into rows`,
    `${call('df.with_columns', [`${asText(column)}.str.split(${quoted(separator)})`])}.explode(${exactName(column.name)})`,
  );

/** The names that are wanted, numbered where they are `taken`. */
export function freshNames(wanted: string[], taken: string[]): string[] {
  const names: string[] = [];
  for (const name of wanted) names.push(freshName(name, [...taken, ...names]));
  return names;
}

/** A pattern without a group is one group. `staying` are the names that the new columns must leave alone. */
export function extract(column: Column, typed: string, staying: string[], keep: boolean) {
  const pattern = groupNames(typed).length > 0 ? typed : `(${typed})`;
  const groups = groupNames(pattern);
  const names = freshNames(
    groups.map((group) => (/^\d+$/.test(group) ? `${column.name}_${group}` : group)),
    staying,
  );
  const fields = names.every((name, at) => name === groups[at]) ? '' : renamed(names);
  const code = spread(column, `${asText(column)}\n.str.extract_groups(${rawString(pattern)})${fields}`, keep);
  return { names, step: polarsStep(`Extract ${namesInWords(names)} from ${clipped(column.name)}`, code) };
}
