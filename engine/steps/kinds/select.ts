import type { StepKind } from '../parts/kind.ts';
import { namesInWords } from '../parts/words.ts';

export const select: StepKind<'select'> = {
  title: ({ title, columns }) => title ?? `Show ${namesInWords(columns) || 'no column'}`,
  facts: () => ({ rows: 'same', reads: [], writes: [] }),
  python: (step) => step,
};
