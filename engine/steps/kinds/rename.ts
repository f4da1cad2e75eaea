import { counted } from '../../model/problems/wording.ts';
import { namesOf } from '../parts/columns.ts';
import { columnsNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { faultInNames } from '../parts/new-columns.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { quoted } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

export const rename: StepKind<'rename'> = {
  title({ names }) {
    const [only] = names;
    if (only && names.length === 1) return `Rename ${clipped(only.from)} to ${clipped(only.to)}`;
    return `Rename ${counted(names.length, 'column')}`;
  },
  facts: () => ({ rows: 'same', reads: [] }),
  python({ names }, { columns }) {
    const [old, fresh] = [names.map(({ from }) => from), names.map(({ to }) => to)];
    const renamed = columnsNamed(columns, old);
    const fault = faultInNames(fresh, namesOf(columns.filter((column) => !renamed.includes(column))));
    if (fault) throw incomplete(fault);
    return polarsStep(`df.rename({${names.map(({ from, to }) => `${quoted(from)}: ${quoted(to)}`).join(', ')}})`);
  },
};
