// The read options that the user has set, in the words of their dialog.
import type { ReadOptions } from '../../engine/model/read-options.ts';
import type { Remembered } from '../../engine/model/remembered.ts';
import type { Choices } from '../options/field.ts';
import { spellMarks } from '../options/spelling.ts';
import { groupsFor } from './fields.ts';

type Value = ReadOptions[Exclude<keyof ReadOptions, 'remembered'>];

const labelOf = (value: unknown, choices: Choices = []): string =>
  choices.find(([choice]) => choice === value)?.[1] ?? spellMarks(String(value));

function inWords(value: Value, choices?: Choices): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (!Array.isArray(value)) return labelOf(value, choices);
  const items = value.map((item) => {
    if (typeof item !== 'object') return String(item);
    if ('value' in item) return item.column === undefined ? `“${item.value}”` : `“${item.value}” in ${item.column}`;
    return `${item.column} as ${labelOf('as' in item ? item.as : item.type, choices)}`;
  });
  return items.join(', ');
}

function rememberedInWords({ mark, order, columns }: Remembered): string {
  const notation = [mark && `decimal ${mark === ',' ? 'comma' : 'point'}`, order?.replace('_', ' ')];
  const parts = [columns.some(({ type }) => type) && 'types', ...notation].filter(Boolean);
  return `As read before: ${parts.join(', ') || 'notation'}`;
}

export function optionsInForce({ remembered, ...options }: ReadOptions): { key: keyof ReadOptions; text: string }[] {
  const set = groupsFor(undefined).flatMap(({ fields }) =>
    fields.flatMap((field) => {
      const { key, label } = field;
      const value = key === 'remembered' ? undefined : options[key];
      if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
      const choices = 'choices' in field ? field.choices : undefined;
      return { key, text: value === true ? label : `${label}: ${inWords(value, choices)}` };
    }),
  );
  return remembered ? [...set, { key: 'remembered', text: rememberedInWords(remembered) }] : set;
}
