import type { Wording } from './wording.ts';

export type ExpressionsProblem = never;

export const expressionsWording: Wording<ExpressionsProblem> = {};
