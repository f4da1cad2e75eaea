// Which steps filter a column, as far as their text tells.
import { escapeRegex } from '../../engine/model/column.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { col } from '../../engine/steps/parts/spell-text.ts';

const STRINGS = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`/g;

function mentions(formula: string, name: string): boolean {
  if (formula.includes(col(name)) || formula.includes(`\`${name}\``)) return true;
  const bare = new RegExp(String.raw`(?<![\p{L}\p{N}_.])${escapeRegex(name)}(?![\p{L}\p{N}_(])`, 'u');
  return (
    /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && bare.test(formula.replace(STRINGS, '""').replace(/\b(pl|cs)\./g, '.'))
  );
}

export const filtersOn = (steps: Step[], name: string): Step[] =>
  steps.filter((step) => step.kind === 'filter' && !step.off && mentions(step.formula, name));

/** A filter that was made by mouse has a title, and is about one column only. */
export const mouseFiltersOn = (steps: Step[], name: string): Step[] =>
  filtersOn(steps, name).filter(({ title }) => title !== undefined);
