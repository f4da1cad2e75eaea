import type { Wording } from './wording.ts';

export type FramesProblem = never;

export const framesWording: Wording<FramesProblem> = {};
