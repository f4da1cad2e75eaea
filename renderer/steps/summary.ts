import type { Step } from '../../engine/model/recipe.ts';

/** Puts code on one line, without the line breaks and outer brackets that lay a chain out. */
const runTogether = (code: string): string =>
  code
    .replace(/^\(\n([^]*)\n\)$/, '$1')
    .trim()
    .replace(/(?<=[([])\n\s*|,?\n\s*(?=[)\].])/g, '')
    .replace(/,\n\s*/g, ', ');

/** What the user typed, which the panel shows below a step's title. Other steps are told by their title alone. */
export const typedTextOf = (step: Step): string | undefined =>
  'formula' in step ? step.formula : 'code' in step ? runTogether(step.code) : undefined;

/** Words such as “after step 2 of 5”, to follow “the table”. */
export const pointOf = (upTo: number, all: number): string =>
  upTo === 0 ? 'before any step' : `after step ${upTo} of ${all}`;
