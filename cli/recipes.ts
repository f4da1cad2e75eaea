import { refuseNumberedEdits } from '../engine/model/numbered-edits.ts';
import type { Peek, Peeked } from '../engine/model/peek.ts';
import type { Recipe, Source, Step } from '../engine/model/recipe.ts';
import { isRecipePath } from '../engine/formats/recipe-name.ts';
import { UsageError, type Flag, type Flags } from './flags.ts';
import { newTablesIn, withFormulaTables } from './formula-tables.ts';
import { notForRaw, withInputs } from './inputs.ts';
import { tell } from './messages.ts';
import type { TableChoice, TableChoices } from './other-files.ts';
import { stepsOf, type TypedSteps } from './step-flags.ts';

let trusted = false;
const tableChoices: TableChoices = new Map();

function choiceFor(name: string): TableChoice {
  if (name === '') throw new UsageError("needs a table's name");
  const choice = tableChoices.get(name) ?? { files: [] };
  tableChoices.set(name, choice);
  return choice;
}

const ofTable = (value: string, help: string, set: (choice: TableChoice, text: string) => void): Flag<unknown> => ({
  value: `NAME=${value}`,
  help,
  set(_target: unknown, given: string) {
    const [, name = '', text] = /^(.*?)=(.+)$/s.exec(given) ?? [];
    if (text === undefined) throw new UsageError(`needs NAME=${value}`);
    set(choiceFor(name), text);
  },
});

export const RECIPE_FLAGS: Flags<unknown> = {
  table: ofTable('FILE', "Read a table of RECIPE's or a formula's from this file", ({ files }, file) =>
    files.push(file),
  ),
  'table-sheet': ofTable('SHEET', 'Read it from this sheet', (choice, sheet) => (choice.sheet = sheet)),
  'keep-table': {
    value: 'NAME',
    help: 'Read it from its old file, though RECIPE runs on another',
    set: (_target: unknown, name: string) => void (choiceFor(name).keep = true),
  },
  'trust-recipe': {
    help: 'Let RECIPE use the network, and files outside its folder',
    set: (_target: unknown, on: boolean) => void (trusted = on),
  },
};

/** What the flags add to the files or the recipe that a command names. */
export interface RecipeFlags {
  source: Source;
  steps: TypedSteps;
}

/** Whether a command is about the result of some steps, and not about its files as they are. */
export const hasSteps = ([first = '']: string[], { steps }: RecipeFlags): boolean =>
  isRecipePath(first) || stepsOf(steps).length > 0;

/** What `FILE…` or `RECIPE [FILE…]` stands for. The flags' steps follow a saved recipe's, and their read options win. */
export async function withRecipe<T>(
  names: string[],
  flags: RecipeFlags,
  use: (recipe: Recipe) => Promise<T>,
): Promise<T> {
  const [typedSteps, added]: [Step[], TableChoices] = [stepsOf(flags.steps), new Map()];
  const flagged = ({ source, steps, ...rest }: Recipe): Promise<T> => {
    const { sheet = source.sheet, options } = flags.source;
    const read = { ...source, sheet, options: { ...source.options, ...options } };
    return withFormulaTables({ source: read, steps: [...steps, ...typedSteps], ...rest }, typedSteps, added, use);
  };
  /** Moves the choices of tables that only the flags' formulas name from `tableChoices` to `added`. */
  const setAside = (recipe: Pick<Recipe, 'tables'>) => {
    for (const name of newTablesIn(tableChoices, typedSteps, recipe)) {
      added.set(name, choiceFor(name));
      tableChoices.delete(name);
    }
  };
  const [first = '', ...others] = names;
  if (!isRecipePath(first)) {
    setAside({});
    if (tableChoices.size > 0)
      throw new UsageError('--table, --table-sheet and --keep-table need a recipe, or a formula that names the table.');
    return withInputs(names, (files) => flagged({ source: { ...flags.source, files }, steps: [] }));
  }
  const { readRecipe } = await import('../engine/formats/recipe-file.ts');
  const saved = await readRecipe(first);
  setAside(saved);
  const { sheet = saved.source.sheet } = flags.source;
  refuseNumberedEdits(saved, { ...saved, source: { ...saved.source, sheet } });
  const { vetted } = await import('./trust.ts');
  if (others.length === 0 && tableChoices.size === 0)
    return flagged(await vetted(saved, { path: first, saved, trusted }));
  const choices: TableChoices = new Map([['', { files: others, sheet: flags.source.sheet }], ...tableChoices]);
  const run = async (typed: string[]): Promise<T> => {
    const paths = [...typed];
    for (const [name, choice] of choices) choices.set(name, { ...choice, files: paths.splice(0, choice.files.length) });
    const recipe = await (await import('./other-files.ts')).withChosenTables(saved, choices);
    return flagged(await vetted(recipe, { path: first, saved, trusted, typed }));
  };
  const named = [...choices.values()].flatMap(({ files }) => files);
  return named.length > 0 ? withInputs(named, run) : run([]);
}

export async function peekAt(recipe: Recipe, ask: Peek): Promise<Peeked> {
  const peeked = await (await import('./in-child.ts')).runInChild('peek', { ...ask, recipe }, recipe);
  for (const notice of peeked.notices) tell('warning', notice, recipe);
  return peeked;
}

/** The first rows or the count of what a recipe, or the flags' steps, give. */
export function peekAtSteps(names: string[], flags: RecipeFlags & { raw: boolean }, ask: Peek): Promise<Peeked> {
  if (flags.raw && stepsOf(flags.steps).length > 0) throw new UsageError('--raw cannot be combined with steps.');
  if (flags.raw) throw notForRaw();
  return withRecipe(names, flags, (recipe) => peekAt(recipe, ask));
}
