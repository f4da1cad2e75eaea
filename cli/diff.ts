import type { Recipe, Source, Step } from '../engine/model/recipe.ts';
import { defineCommand } from './command.ts';
import { exportRecipe } from './export.ts';
import { flagsFor, UsageError, within, type Flags } from './flags.ts';
import { withInputs } from './inputs.ts';
import { READ_FLAGS } from './read-flags.ts';
import { noSteps } from './step-flags.ts';
import { list, oneOf, text } from './values.ts';
import { WRITE_FLAGS, type Output } from './write-flags.ts';

const LAYOUTS = ['cells', 'marked', 'side_by_side'] as const;

interface Settings {
  source: Source;
  output: Output;
  keys: string[];
  ignored: string[];
  layout: (typeof LAYOUTS)[number];
  inOrder?: boolean;
  loose?: boolean;
  newSheet?: string;
}

const { field, toggle } = flagsFor<Settings>();

const COMPARING: Flags<Settings> = {
  key: {
    value: 'A,B',
    help: 'The columns that tell rows apart; without them, whole rows are compared',
    set: ({ keys }: Settings, names: string) => keys.push(...list(names)),
  },
  ignore: {
    value: 'A,B',
    help: 'Columns whose differences do not count',
    set: ({ ignored }: Settings, names: string) => ignored.push(...list(names)),
  },
  'in-order': toggle('inOrder', 'Pair rows that share a key in their order; without it, such a key is an error'),
  loose: toggle('loose', 'Match keys whatever their case and the spaces around them'),
  layout: field('layout', 'LAYOUT', oneOf(LAYOUTS), 'cells (a row for each changed cell), marked or side_by_side'),
  'new-sheet': field('newSheet', 'NAME', text, "NEW's sheet, if it is not the one that --sheet names"),
};

function recipeOf(paths: string[], { source, keys, ignored, layout, inOrder, loose, newSheet }: Settings): Recipe {
  const pairs = keys.map((name) => ({ own: name, other: name }));
  const step: Step = { kind: 'compare', table: 'newer', keys: pairs, ignored, layout, in_order: inOrder, loose };
  const newer = { ...source, files: paths.slice(1), sheet: newSheet ?? source.sheet };
  return {
    source: { ...source, files: paths.slice(0, 1) },
    steps: [step],
    tables: [{ name: step.table, recipe: { source: newer, steps: [] } }],
  };
}

export const diff = defineCommand<Settings>({
  usage: 'diff OLD NEW',
  summary: 'List the rows and cells that were added, removed or changed',
  examples: [
    'skimsheet diff january.csv february.csv --key sku',
    'skimsheet diff stock.xlsx stock.csv --key store,sku --layout marked -o changes.xlsx',
  ],
  groups: {
    Comparing: COMPARING,
    Writing: within(({ output }: Settings) => output, WRITE_FLAGS),
    'Reading, of both files': within(({ source }: Settings) => source, READ_FLAGS),
  },
  defaults: () => ({
    source: { files: [], options: {} },
    output: { options: {} },
    keys: [],
    ignored: [],
    layout: 'cells',
  }),
  async run(names, settings) {
    if (names.length !== 2) throw new UsageError('Name two files: the old one, and then the new one.');
    if (names.every((name) => name === '-')) throw new UsageError('Only one of the files can be standard input.');
    const { output } = settings;
    return withInputs(names, (paths) => exportRecipe(recipeOf(paths, settings), { output, steps: noSteps() }));
  },
});
