import { counted, type Wording } from './wording.ts';

export type FramesProblem = { kind: 'too-many-values'; rows: number };

export const framesWording: Wording<FramesProblem> = {
  'too-many-values': ({ rows }) =>
    `${counted(rows, 'row')} are too many to take one by one. Use an expression, or take a part with head().`,
};
