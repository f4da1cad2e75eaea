import { familyOf } from '../../model/dtype.ts';
import { columnNamed, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, listOf } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

export const sort: StepKind<'sort'> = {
  title({ title, by }) {
    const keys = by.map(({ column, descending }) => `${clipped(column)} ${descending ? '↓' : '↑'}`);
    return title ?? (keys.length > 0 ? `Sort by ${keys.join(', ')}` : 'Sort');
  },
  facts: ({ by }) => ({ rows: 'reordered', reads: by.map(({ column }) => column), writes: [] }),
  python(step, { columns }) {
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
    if (keys.length === step.by.length) return step;
    const ways = listOf(keys.map(({ descending }) => (descending ? 'True' : 'False')));
    return polarsStep(call('df.sort', [...keys.map(({ code }) => code), `descending=${ways}`, 'nulls_last=True']));
  },
};
