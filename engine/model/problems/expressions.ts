import type { Wording } from './wording.ts';

export type ExpressionsProblem =
  | { kind: 'bad-interval'; text: string }
  | { kind: 'unknown-zone'; name: string }
  | { kind: 'needs-table'; callee: string };

export const expressionsWording: Wording<ExpressionsProblem> = {
  'bad-interval': ({ text }) =>
    `'${text}' is not a length of time. Write whole numbers with units, as in '3d12h'; the units are ns, us, ms, s, m, h, d, w, mo, q, y and i.`,
  'unknown-zone': ({ name }) => `'${name}' is not a time zone. Write a name such as 'Europe/Paris' or 'UTC'.`,
  'needs-table': ({ callee }) =>
    `${callee} needs to know which columns are meant. Name them one by one, or write it inside the select or with_columns that uses it.`,
};
