import type { StepKind } from '../parts/kind.ts';
import { usesOf } from '../parts/parsed.ts';

export const column: StepKind<'column'> = {
  title: ({ title, name }) => title ?? `Column ${name}`,
  facts: (step) => ({ ...usesOf(step), rows: 'same', writes: [step.name] }),
  python: (step) => step,
};
