import { splitAssignment } from '../engine/language/editor/assignment.ts';
import type { Recipe, Source, Step } from '../engine/model/recipe.ts';
import { fileName } from '../engine/store/remote/address.ts';
import { defineCommand } from './command.ts';
import { UsageError, within, type Flags } from './flags.ts';
import { LLM_GROUP } from './llm.ts';
import { READ_FLAGS } from './read-flags.ts';
import { TRUST_FLAGS, withRecipe } from './recipes.ts';
import { targetAt } from './storage.ts';
import { list } from './values.ts';
import { WRITE_FLAGS, type Output } from './write-flags.ts';

interface Settings {
  source: Source;
  output: Output;
  columns: Step[];
  filters: Step[];
  sort: { column: string; descending: boolean }[];
  select: string[];
}

const STEP_FLAGS: Flags<Settings> = {
  with: {
    value: "'NAME = FORMULA'",
    help: 'Add or replace a column',
    set({ columns }: Settings, text: string) {
      const assignment = splitAssignment(text);
      if (!assignment) throw new UsageError(`needs NAME = FORMULA, not “${text}”`);
      columns.push({ kind: 'column', name: assignment.name, formula: assignment.formula });
    },
  },
  filter: {
    value: 'FORMULA',
    help: 'Keep the rows where it is true',
    set: ({ filters }: Settings, formula: string) => filters.push({ kind: 'filter', formula }),
  },
  sort: {
    value: 'COLUMN[:desc]',
    help: 'Sort; a further --sort breaks ties',
    set: ({ sort }: Settings, key: string) =>
      sort.push({ column: key.replace(/:(asc|desc)$/i, ''), descending: /:desc$/i.test(key) }),
  },
  select: {
    value: 'A,B',
    help: 'Keep these columns, in this order',
    set: ({ select }: Settings, names: string) => select.push(...list(names)),
  },
};

function stepsOf({ columns, filters, sort, select }: Settings): Step[] {
  const steps = [...columns, ...filters];
  if (sort.length > 0) steps.push({ kind: 'sort', by: sort });
  if (select.length > 0) steps.push({ kind: 'select', columns: select });
  return steps;
}

async function exportRecipe(saved: Recipe, settings: Settings): Promise<void> {
  const recipe = { ...saved, steps: [...saved.steps, ...stepsOf(settings)] };
  const { runInChild } = await import('./in-child.ts');
  const { output } = settings;
  output.llm &&= { ...output.llm, typed: stepsOf(settings) };
  output.path &&= await targetAt(output.path);
  output.python ??= /\.py$/i.test(fileName(output.path ?? ''));
  await runInChild('export', { recipe, output }, recipe);
}

export const exportCommand = defineCommand<Settings>({
  usage: 'export FILE|RECIPE',
  summary: 'Add columns, filter, sort, select, and write the result',
  examples: [
    `skimsheet export orders.csv --with 'total = qty * price' --filter 'total > 100' -o large.csv`,
    'skimsheet export orders.xlsx --sort day:desc --select day,qty -o orders.parquet',
    'skimsheet export monthly.skim february.csv -o report.xlsx',
  ],
  groups: {
    'Steps, applied in this order': STEP_FLAGS,
    Writing: within(({ output }: Settings) => output, WRITE_FLAGS),
    'LLM columns': within(({ output }: Settings) => output, LLM_GROUP),
    Reading: { ...within(({ source }: Settings) => source, READ_FLAGS), ...TRUST_FLAGS },
  },
  defaults: () => ({
    source: { files: [], options: {} },
    output: { options: {} },
    columns: [],
    filters: [],
    sort: [],
    select: [],
  }),
  run: (names, settings) => withRecipe(names, settings.source, (saved) => exportRecipe(saved, settings)),
});
