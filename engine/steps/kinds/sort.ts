import { familyOf } from '../../model/dtype.ts';
import type { StepOf } from '../../model/recipe.ts';
import { namesCode, namesOf } from '../parts/columns.ts';
import { columnNamed, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, freshName, listOf, quoted } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

/** `together` are the keys that have subtotals, outermost first. */
export type Sorting = StepOf<'sort'> & { together?: string[] };

/** Moves the rows that share these keys up to the first of them, so that later steps see the order on screen. */
function regrouped(keys: string[], names: string[]): string[] {
  if (keys.length === 0) return [];
  const place = freshName('place', names);
  const firsts = keys.map((_, at) => `${col(place)}.min().over(${namesCode(keys.slice(0, at + 1))})`);
  return [`.with_row_index(${quoted(place)})`, call('.sort', [...firsts, col(place)]), `.drop(${quoted(place)})`];
}

export const sort: StepKind<'sort'> = {
  title({ title, by }) {
    const keys = by.map(({ column, descending }) => `${clipped(column)} ${descending ? '↓' : '↑'}`);
    return title ?? (keys.length > 0 ? `Sort by ${keys.join(', ')}` : 'Sort');
  },
  facts: ({ by }) => ({ rows: 'reordered', reads: by.map(({ column }) => column), writes: [] }),
  python(step: Sorting, { columns }) {
    const together = (step.together ?? []).filter((key) => columns.some(({ name }) => name === key));
    const keys = step.by.flatMap(({ column, descending, natural }) => {
      const { dtype } = columnNamed(columns, column);
      // An enum has an order of its own.
      if (!natural || !/^(String|Categorical)$/.test(familyOf(dtype))) return { code: col(column), descending };
      const text = col(column) + (dtype === 'String' ? '' : '.cast(pl.String)');
      // Accents break ties, and then case, with the small letter first.
      return [
        { code: `dictionary_key(${text})`, descending },
        { code: `${text}.str.to_lowercase()`, descending },
        { code: text, descending: !descending },
      ];
    });
    if (keys.length === 0 || (keys.length === step.by.length && together.length === 0)) return step;
    const ways = listOf(keys.map(({ descending }) => (descending ? 'True' : 'False')));
    const sorted = call('df.sort', [...keys.map(({ code }) => code), `descending=${ways}`, 'nulls_last=True']);
    return polarsStep(sorted, ...regrouped(together, namesOf(columns)));
  },
};
