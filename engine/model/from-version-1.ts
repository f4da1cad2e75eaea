// The migration of a recipe of version 1. Its release read totals, small print and a row of units as rows. Steps that
// pick rows by their place were made for that, and would now drop or edit a real row.
import type { ReadOptions } from './read-options.ts';
import type { Recipe } from './recipe.ts';

const BY_PLACE = /\.(head|limit|tail|slice|gather_every|with_row_index)\(|\bint_range\(|\bdf\[[-\d:]/;
const FROM_THE_TOP = /\.(tail|slice|gather_every|with_row_index)\(|\bint_range\(|\bdf\[[-\d]/;

export function fromVersion1<File>(recipe: Recipe<File>): Recipe<File> {
  const { source, steps, tables } = recipe;
  const code = steps.map((step) => ('code' in step ? step.code : 'formula' in step ? step.formula : '')).join('\n');
  const kept: ReadOptions = {
    ...(BY_PLACE.test(code) && { skip_totals: false, skip_footer: false }),
    ...(FROM_THE_TOP.test(code) && { skip_rows_after_header: 0 }),
  };
  return {
    ...recipe,
    source: source.files.length > 0 ? { ...source, options: { ...kept, ...source.options } } : source,
    ...(tables && { tables: tables.map((table) => ({ ...table, recipe: fromVersion1(table.recipe) })) }),
  };
}
