import type { Recipe } from '../../engine/model/recipe.ts';

/** Strings, but not f-strings, which may hold code. */
const TEXTS = /(\w*)("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
const NAMES = /[\p{L}\p{M}\p{N}_]+/gu;

/** Drops the further tables that no step names, be it on or off. */
export function withUsedTables<File>(recipe: Recipe<File>): Recipe<File> {
  const { tables, ...rest } = recipe;
  if (!tables) return recipe;
  const code = recipe.steps.map((step) => (step.kind === 'polars' ? step.code : '')).join('\n');
  const names = new Set(code.replace(TEXTS, (text, prefix: string) => (/f/i.test(prefix) ? text : ' ')).match(NAMES));
  const used = tables.filter(({ name }) => names.has(name));
  return used.length === 0 ? rest : used.length < tables.length ? { ...rest, tables: used } : recipe;
}
