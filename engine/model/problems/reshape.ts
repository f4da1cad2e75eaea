import { numeral, type Wording } from './wording.ts';

export type ReshapeProblem =
  | { kind: 'bad-range'; reason: string }
  | { kind: 'range-too-long'; rows: number; most: number }
  | { kind: 'paste-too-long'; most: number }
  | { kind: 'incomplete-step'; advice: string }
  | { kind: 'unsuited-column'; name: string; type: string; which: string }
  | { kind: 'misfit-value'; value: string; name: string; expected: string }
  | { kind: 'pivot-too-wide'; names: string[]; most: number };

export const reshapeWording: Wording<ReshapeProblem> = {
  'bad-range': ({ reason }) => `The range ${reason}.`,
  'range-too-long': ({ rows, most }) =>
    `The range has ${numeral(rows)} rows, and a new table can have ${numeral(most)} at most. ` +
    'Take a larger step or a shorter range.',
  'paste-too-long': ({ most }) =>
    `A pasted table can have ${numeral(most)} characters at most. Save this one as a file, and open that.`,
  'incomplete-step': ({ advice }) => advice,
  'unsuited-column': ({ name, type, which }, { values }) => `“${name}” holds ${values(type)}, which ${which}.`,
  'misfit-value': ({ value, name, expected }) => `“${value}” does not fit the column “${name}”. Expected: ${expected}.`,
  'pivot-too-wide': ({ names, most }) =>
    `The pivot would make more than ${numeral(most)} columns, one for each value of ` +
    `${names.map((name) => `“${name}”`).join(' and ')}. Choose a column with fewer values, or filter first.`,
};
