import type { ReadOptions } from '../../engine/model/read-options.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { withoutTypes, type RememberedColumn } from '../../engine/model/remembered.ts';

/** A fix's options over the source's own. Lists are added to, but a column has only one type. */
export function withFix(options: ReadOptions, fix: ReadOptions): ReadOptions {
  const retyped = fix.schema_overrides?.map(({ column }) => column) ?? [];
  const own: Record<string, unknown> = {
    ...options,
    schema_overrides: options.schema_overrides?.filter(({ column }) => !retyped.includes(column)),
  };
  const laid = Object.entries(fix).map(([key, value]) => {
    const before = own[key];
    return [key, Array.isArray(value) && Array.isArray(before) ? [...before, ...value] : value];
  });
  // A column that was text for the sake of this value may now have a type.
  const isFreed = ({ name, type }: RememberedColumn) =>
    type === 'String' && (fix.null_values ?? []).some(({ column }) => column === name);
  const remembered = options.remembered && withoutTypes(options.remembered, isFreed);
  return { ...options, ...Object.fromEntries(laid), ...(remembered && { remembered }) };
}

/** Lays a fix over the recipe's own source, or over that of the further table that `within` leads to. */
export function fixed(recipe: Recipe<Handle>, fix: ReadOptions, [name, ...deeper]: string[] = []): Recipe<Handle> {
  const { source, tables = [] } = recipe;
  if (name === undefined) return { ...recipe, source: { ...source, options: withFix(source.options, fix) } };
  return {
    ...recipe,
    tables: tables.map((table) =>
      table.name === name ? { ...table, recipe: fixed(table.recipe, fix, deeper) } : table,
    ),
  };
}
