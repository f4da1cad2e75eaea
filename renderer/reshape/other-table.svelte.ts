import { onDestroy } from 'svelte';
import type { Column } from '../../engine/model/column.ts';
import type { WaitReason } from '../../engine/model/kept-tabs.ts';
import type { OpenedSource } from '../../engine/model/main-calls.ts';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import { detached, filesOf } from '../../engine/model/recipe-files.ts';
import type { FurtherTable, Handle, Recipe } from '../../engine/model/recipe.ts';
import type { Inputs } from '../../engine/steps/parts/kind.ts';
import { likeness, type Side } from '../../engine/steps/parts/likely-keys.ts';
import { askMain } from '../link/main.ts';
import { Peeking } from '../forms/peeking.svelte.ts';
import { leadsTo } from '../tabs/followed-tables.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { labelOf, workspace } from '../tabs/workspace.svelte.ts';
import { tableName } from './table-names.ts';

export interface Choice {
  /** The name of its sheet, or else of its file. */
  label: string;
  /** A second line of text, to tell it from others of the same name. */
  detail?: string;
  recipe: Recipe<Handle>;
  /** The id of its sheet, whose later changes the step follows. */
  follows?: string;
  /** Set for a restored tab that has not been allowed to read its files yet. */
  waits?: WaitReason;
  /** Its sheet, where that is shown in an open tab. */
  sheet?: Sheet;
}

/** How likely it is that the other table is the one that the user means. */
type Likelihood = (own: Side, other: Side) => number;

/** Of a workbook with more sheets, only so many are read to find the likeliest. */
const MOST_HEADS = 12;

/** As a step stores it. */
interface Chosen {
  table: string;
  label?: string;
}

const tablesOf = (name: string, columns: Column[]): Inputs['tables'] => new Map([[name, columns]]);

const choiceOf = (file: string, recipe: Recipe<Handle>): Choice =>
  recipe.source.sheet === undefined ? { label: file, recipe } : { label: recipe.source.sheet, detail: file, recipe };

/** The sheet's neighbours in its workbook come first, then the other tabs. */
export function openTables(own: Sheet): Choice[] {
  const tabs = workspace.tabs.toSorted((a, b) => Number(b.sheets.includes(own)) - Number(a.sheets.includes(own)));
  return tabs.flatMap((tab) => {
    const isHidden = ({ name = '' }: Sheet) => Number(tab.hiddenSheets.includes(name));
    const others = tab.sheets.filter((sheet) => sheet !== own).toSorted((a, b) => isHidden(a) - isHidden(b));
    return others.map((sheet) => ({
      // Two sheets cannot follow each other, so one that reads this one is taken as it is now.
      ...(leadsTo(sheet.whole, own.id)
        ? choiceOf(tab.name, detached(sheet.whole))
        : { ...choiceOf(tab.name, sheet.whole), follows: sheet.id }),
      waits: tab.wait,
      sheet: tab.resting || isHidden(sheet) ? undefined : sheet,
    }));
  });
}

function tablesIn({ name, sheets, recipe }: OpenedSource): Choice[] {
  const { files, sheet: shown } = recipe.source;
  const others = sheets.filter((sheet) => sheet.name !== shown);
  const bare = others.map(({ name: sheet }) => ({ source: { files, sheet, options: {} }, steps: [] }));
  return [recipe, ...bare].map((one) => choiceOf(name, one));
}

/** The table that is joined or appended: another tab or sheet with its steps, or a file that is opened for it. */
export class OtherTable {
  choices = $state.raw<Choice[]>([]);
  choice = $state.raw<Choice>();
  #refusal = $state.raw<Problem>();
  #allowed = $state.raw<Choice[]>([]);
  #isChosen = false;
  readonly #before: Recipe<Handle>;
  readonly #peeking = new Peeking(() => (this.waits ? undefined : this.choice?.recipe), { rows: 0 });
  readonly #opened: Handle[] = [];

  /** Construct it during a component's initialisation. `before` is the recipe that it is to go into. */
  constructor(sheet: Sheet, before: Recipe<Handle>, chosen?: Chosen, likelihood: Likelihood = likeness) {
    const { recipe, follows } = before.tables?.find(({ name }) => name === chosen?.table) ?? {};
    const earlier: Choice[] =
      chosen && recipe ? [{ label: chosen.label ?? chosen.table, detail: 'as this step has it', recipe, follows }] : [];
    const others = [...earlier, ...openTables(sheet)];
    this.#before = before;
    this.choices = [...others, { label: 'This table itself', recipe: before }];
    this.choice = chosen?.table === 'df' ? this.choices.at(-1) : others.find(({ waits }) => !waits);
    if (!chosen) void this.#startOnLikeliest(sheet, likelihood);
    // Files that went into the recipe are held by its tab, and stay. The release is deferred, since Svelte still gives
    // the old recipe during a teardown.
    onDestroy(() => queueMicrotask(() => workspace.release(this.#opened)));
  }

  /**
   * Preselects the likeliest table by the columns that are known, and again once the other sheets' first rows have been
   * read.
   */
  async #startOnLikeliest(own: Sheet, likelihood: Likelihood): Promise<void> {
    const sideOf = (label: string, sheet?: Sheet): Side => ({ label, columns: sheet?.rows?.columns ?? [] });
    const ownSide = sideOf(labelOf(own), own);
    const open = this.choices.filter(({ sheet, waits }) => sheet && !waits);
    const likeliest = (): Choice | undefined => {
      const scores = open.map(({ label, sheet }) => likelihood(ownSide, sideOf(label, sheet)));
      return open[scores.indexOf(Math.max(...scores))] ?? this.choice;
    };
    this.choice = likeliest();
    const unread = open.length > 1 ? open.filter(({ sheet }) => !sheet?.rows).slice(0, MOST_HEADS) : [];
    await Promise.all(unread.map(async ({ sheet }) => sheet?.readHead()));
    if (!this.#isChosen) this.choice = likeliest();
  }

  /** Why the chosen table is not read until `allow` is called. */
  get waits(): WaitReason | undefined {
    return this.choice && !this.#allowed.includes(this.choice) ? this.choice.waits : undefined;
  }

  get columns(): Column[] | undefined {
    return this.#peeking.stale ? undefined : this.#peeking.answer?.columns;
  }

  get problem(): Problem | undefined {
    return this.#refusal ?? this.#peeking.problem;
  }

  get label(): string {
    return this.choice?.recipe === this.#before ? 'itself' : (this.choice?.label ?? '');
  }

  /** Undefined for the table itself, which a step knows as `df`. A table that the recipe has already keeps its name. */
  readonly table: FurtherTable<Handle> | undefined = $derived.by(() => {
    const { label = '', recipe, follows } = this.choice ?? {};
    if (!recipe || recipe === this.#before) return undefined;
    const same = this.#before.tables?.find(
      (table) =>
        table.follows === follows && (follows !== undefined || JSON.stringify(table.recipe) === JSON.stringify(recipe)),
    );
    return same ?? { name: tableName(label, this.#before), recipe, ...(follows !== undefined && { follows }) };
  });

  get chosen(): Chosen {
    return { table: this.table?.name ?? 'df', label: this.label };
  }

  /** Its columns under its name, once they are known. */
  get inputs(): Inputs['tables'] {
    return this.columns && tablesOf(this.chosen.table, this.columns);
  }

  /** Until there is a step, what it waits for. */
  get hint(): string {
    if (!this.choice) return 'Choose the other table, or a file.';
    if (this.waits) return 'The other table has not been read yet.';
    return this.problem ? 'The other table cannot be read.' : `Reading “${this.choice.label}”…`;
  }

  choose(choice: Choice | undefined): void {
    this.#refusal = undefined;
    this.#isChosen = true;
    this.choice = choice;
  }

  allow(): void {
    if (this.choice) this.#allowed = [...this.#allowed, this.choice];
  }

  async chooseFile(): Promise<void> {
    try {
      const opened = await askMain('chooseTables', null);
      const sources = opened.filter((one) => 'recipe' in one);
      this.#opened.push(...sources.flatMap(({ recipe }) => filesOf(recipe)));
      const added = sources.flatMap(tablesIn);
      this.choices = [...added, ...this.choices];
      if (added.length > 0) this.choose(added[0]);
      else this.#refusal = opened[0]?.problem;
    } catch (error) {
      this.#refusal = problemOf(error);
    }
  }
}
