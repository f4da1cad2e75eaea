// A recipe's functions while they are edited.
import { functionNameFault, quoteName } from '../../engine/language/editor/names.ts';
import type { RecipeFunction } from '../../engine/model/recipe-functions.ts';
import { freshName } from '../../engine/steps/parts/spell.ts';
import { parametersOf } from '../editor/parameters.ts';

export interface FunctionDraft extends Required<RecipeFunction> {
  /** The formula that tries it, once the user has typed one. */
  trial?: string;
}

export const USUAL_TYPES = [
  'pl.String',
  'pl.Int64',
  'pl.Float64',
  'pl.Boolean',
  'pl.Date',
  'pl.Datetime("ms")',
  'pl.List(pl.String)',
  'pl.Struct({"a": pl.String})',
];

export const draftOf = (saved: RecipeFunction): FunctionDraft => ({ on_error: 'raise', skip_nulls: true, ...saved });

export const newDraft = (taken: string[]): FunctionDraft =>
  draftOf({
    name: freshName('my_function', taken),
    code: '(value) => {\n  return String(value).toUpperCase();\n}',
    returns: 'pl.String',
  });

export const savedAs = ({ name, code, returns, on_error, skip_nulls }: FunctionDraft): RecipeFunction => ({
  name,
  code,
  returns,
  ...(on_error !== 'raise' && { on_error }),
  ...(!skip_nulls && { skip_nulls }),
});

export function faultIn(drafts: FunctionDraft[]): string | undefined {
  const names = drafts.map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  return names.map(functionNameFault).find(Boolean) ?? (twice && `Two functions are called ${twice}.`);
}

/** A parameter that is named like a column is given that column, and any other the `usual` one. */
export function usualTrial({ name, code }: FunctionDraft, columns: string[], usual: string): string {
  const given = parametersOf(code, name).map((parameter) => (columns.includes(parameter) ? parameter : usual));
  return `${name}(${(given.length > 0 ? given : [usual]).map(quoteName).join(', ')})`;
}
