// A recipe on other files than it was made for. The app and the command line each find out which files those are.
import type { FurtherTable, Recipe, Source, Step } from './recipe.ts';

/** One of the tables that a recipe reads. */
export interface ReadTable<File> {
  /** The names that lead to it among the further tables. Empty for the recipe's own source. */
  within: string[];
  source: Source<File>;
  /** How many steps it has of its own. */
  steps: number;
}

/** What is read in place of a table. */
export interface Replacement<File> {
  files: File[];
  /** The file's name, for display. */
  name: string;
  /** Empty unless it is a workbook. */
  sheets: string[];
  sheet?: string;
  /**
   * Set for a sheet that is open in the app. The table then follows that sheet, and takes its steps in place of its
   * own.
   */
  open?: Omit<FurtherTable<File>, 'name'>;
}

/** The recipe's own source comes first, and each further table before those that it reads itself. */
export const tablesReadBy = <File>(
  { source, steps, tables = [] }: Recipe<File>,
  within: string[] = [],
): ReadTable<File>[] => [
  { within, source, steps: steps.length },
  ...tables.flatMap(({ name, recipe }) => tablesReadBy(recipe, [...within, name])),
];

export const sameFiles = <File>(one: Source<File>, other: Source<File>): boolean =>
  JSON.stringify([one.files, one.inline]) === JSON.stringify([other.files, other.inline]);

/** The sheet that has the old one's name, or else none. A table that was no sheet takes the replacement as it is. */
export const sheetLike = <File>({ sheet }: Source<File>, to: Replacement<File>): Replacement<File> =>
  sheet === undefined ? to : { ...to, sheet: to.sheets.find((name) => name === sheet) };

/** A workbook has no sheet of the old one's name, so the user must choose one. */
export const lacksSheet = <File>({ sheet }: Source<File>, to: Replacement<File>): boolean =>
  sheet !== undefined && to.sheets.length > 0 && to.sheet === undefined;

/**
 * Where a table goes when another one from the same file is replaced: next month's customers are joined with next
 * month's orders. Undefined if it is from another file, or is another sheet and the new file has none.
 */
export function following<File>(
  source: Source<File>,
  replaced: Source<File>,
  to: Replacement<File>,
): Replacement<File> | undefined {
  if (to.open || !sameFiles(source, replaced)) return undefined;
  if (source.sheet === replaced.sheet) return to;
  return to.sheets.length > 0 ? sheetLike(source, { ...to, sheet: undefined }) : undefined;
}

function replacedSource<File>({ inline, options }: Source<File>, { files, sheet }: Replacement<File>): Source<File> {
  // The separator of pasted text is the clipboard's, and says nothing of a file.
  const { separator: _separator, ...ofAnyText } = options;
  return { files, ...(sheet !== undefined && { sheet }), options: inline ? ofAnyText : options };
}

/**
 * Renames the tables in join and append steps. A step with an `own_label` writes its labels into the rows, so a label
 * that a later step mentions is kept.
 */
function relabelled(steps: Step[], labelOf: (table: string) => string | undefined): Step[] {
  return steps.map((step, at) => {
    if (step.kind !== 'join' && step.kind !== 'append') return step;
    const label = step.table === 'df' ? undefined : labelOf(step.table);
    if (step.own_label === undefined) return label === undefined ? step : { ...step, label };
    const later = JSON.stringify(steps.slice(at + 1));
    const renewed = (old: string, fresh = old): string =>
      later.includes(JSON.stringify(old).slice(1, -1)) ? old : fresh;
    return {
      ...step,
      label: renewed(step.label ?? step.table, label),
      own_label: renewed(step.own_label, labelOf('df')),
    };
  });
}

/** `replacements` are in the order of `tablesReadBy`. A table without one stays as it is. */
export function onOtherFiles<File>(
  recipe: Recipe<File>,
  replacements: (Replacement<File> | undefined)[],
): Recipe<File> {
  const queue = [...replacements];
  const moved = (part: Recipe<File>): { recipe: Recipe<File>; follows?: string; label?: string; changed: boolean } => {
    const to = queue.shift();
    const others = (part.tables ?? []).map((table) => ({ table, ...moved(table.recipe) }));
    if (!to && !others.some(({ changed }) => changed)) return { recipe: part, changed: false };
    const label = to && (to.sheet ?? to.name);
    if (to?.open) return { ...to.open, label, changed: true };
    const labelOf = (name: string) => (name === 'df' ? label : others.find(({ table }) => table.name === name)?.label);
    // A replaced table no longer follows its old tab.
    const tables = others.map(({ table, recipe, follows, changed }) =>
      changed ? { name: table.name, recipe, ...(follows !== undefined && { follows }) } : table,
    );
    const source = to ? replacedSource(part.source, to) : part.source;
    const steps = relabelled(part.steps, labelOf);
    return { recipe: { ...part, source, steps, ...(part.tables && { tables }) }, label, changed: true };
  };
  return moved(recipe).recipe;
}
