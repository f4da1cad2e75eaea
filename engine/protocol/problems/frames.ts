import { counted, type Wording } from './wording.ts';

export type FramesProblem = { kind: 'bad-window'; text: string } | { kind: 'too-many-values'; rows: number };

export const framesWording: Wording<FramesProblem> = {
  'bad-window': ({ text }) =>
    `“${text}” is not a duration. Write numbers with the units ns, us, ms, s, m, h, d, w, mo, q, y or i, as in 3d12h.`,
  'too-many-values': ({ rows }) =>
    `${counted(rows, 'row')} are too many to take one by one. Use an expression, or take a part with head().`,
};
