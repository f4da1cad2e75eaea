import { splitAssignment } from '../engine/language/editor/assignment.ts';
import type { Step, StepOf } from '../engine/model/recipe.ts';
import { flagsFor, UsageError, within, type Flags } from './flags.ts';
import { count, list } from './values.ts';

/** The steps of a command line, by flag, since their order is fixed. */
export interface TypedSteps {
  columns: Step[];
  filters: Step[];
  code: Step[];
  sort: StepOf<'sort'>['by'];
  select: string[];
  limit?: number;
}

export const noSteps = (): TypedSteps => ({ columns: [], filters: [], code: [], sort: [], select: [] });

const STEP_FLAGS: Flags<TypedSteps> = {
  with: {
    value: "'NAME = FORMULA'",
    help: 'Add or replace a column',
    set({ columns }: TypedSteps, text: string) {
      const assignment = splitAssignment(text);
      if (!assignment) throw new UsageError(`needs NAME = FORMULA, not “${text}”`);
      columns.push({ kind: 'column', name: assignment.name, formula: assignment.formula });
    },
  },
  filter: {
    value: 'FORMULA',
    help: 'Keep the rows where it is true',
    set: ({ filters }: TypedSteps, formula: string) => filters.push({ kind: 'filter', formula }),
  },
  step: {
    value: "'df.…'",
    help: 'Run Python Polars on the table, df',
    set: ({ code }: TypedSteps, text: string) => code.push({ kind: 'polars', code: text }),
  },
  sort: {
    value: 'COLUMN[:natural][:desc]',
    help: 'Sort; natural is as in a dictionary; a further --sort breaks ties',
    set({ sort }: TypedSteps, key: string) {
      const ways = /(:natural)?(:asc|:desc)?$/i.exec(key)?.[0] ?? '';
      const column = key.slice(0, key.length - ways.length);
      sort.push({ column, descending: /desc/i.test(ways), ...(/natural/i.test(ways) && { natural: true }) });
    },
  },
  select: {
    value: 'A,B',
    help: 'Keep these columns, in this order',
    set: ({ select }: TypedSteps, names: string) => select.push(...list(names)),
  },
  limit: flagsFor<TypedSteps>().field('limit', 'N', count, 'Keep the first N rows'),
};

export const STEP_GROUP = {
  'Steps, applied in this order': within(({ steps }: { steps: TypedSteps }) => steps, STEP_FLAGS),
};

export function stepsOf({ columns, filters, code, sort, select, limit }: TypedSteps): Step[] {
  const steps = [...columns, ...filters, ...code];
  if (sort.length > 0) steps.push({ kind: 'sort', by: sort });
  if (select.length > 0) steps.push({ kind: 'select', columns: select });
  if (limit !== undefined) steps.push({ kind: 'slice', length: limit });
  return steps;
}
