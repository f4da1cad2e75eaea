import type { Chart, ChartData } from './chart.ts';
import type { Cell, Column } from './column.ts';
import type { Exported, ExportOptions, ExportProgress, SavedChanges, ScriptKind } from './export-options.ts';
import type { GridCalls } from './grid-calls.ts';
import type { Peek, Peeked } from './peek.ts';
import type { Problem } from './problem.ts';
import type { Profile, Summary } from './profile.ts';
import type { Handle, Recipe, Source, Step } from './recipe.ts';
import type { Learnt } from './remembered.ts';
import type { RowBlock, SheetProgress } from './sheet-view.ts';
import type { EditMarks, IdentifiedCell, RowRecord } from './steps/edits.ts';
import type { TotalRow } from './totals.ts';

/** The page numbers its views, and never reuses a number. */
export type ViewId = number;

export interface ViewState {
  columns: Column[];
  /** How many rows can be paged so far. */
  rows: number;
  /** `downloading` or `reading` the file, `checking` its types, `computing` the steps. */
  phase: 'downloading' | 'reading' | 'checking' | 'computing' | 'done';
  /** How far the phase is, from 0 to 1, where it can be known. */
  fraction?: number;
  /** Goes up when pages already sent may be out of date, as when a column widens. */
  edition: number;
  notices: Problem[];
  /** Those of the `rows` that are totals. */
  totals?: TotalRow[];
  /** How the sources were read. Given once the phase is `done`. */
  learnt?: Learnt;
}

/** A longer cell ends in `…` on a page; `cell` gives all of it. */
export const PAGE_CELL_LENGTH = 300;

/** What the page asks of the engine. */
export interface EngineCalls extends GridCalls {
  /** Reports progress once the first rows can be paged, and replies when all can. The view lives until `close`. */
  view: { ask: { view: ViewId; recipe: Recipe<Handle> }; progress: ViewState; reply: ViewState };
  /** An Arrow IPC stream with a text column of `Cell`s for each column asked for, in order. */
  page: {
    ask: { view: ViewId; first: number; count: number; firstColumn: number; columnCount: number };
    reply: Uint8Array;
  };
  cell: { ask: { view: ViewId; row: number; column: number }; reply: Cell };
  /** Stops a view's work and frees it. A source is released with its last view, so open the next view first. */
  close: { ask: { view: ViewId }; reply: null };
  /** Reads a whole sheet for the Sheet view, and reports how far it can be paged. It lives until `closeSheet`. */
  sheetView: { ask: { view: ViewId; source: Source<Handle> }; progress: SheetProgress; reply: SheetProgress };
  /** The block that holds a row. */
  sheetRows: { ask: { view: ViewId; row: number }; reply: RowBlock };
  closeSheet: { ask: { view: ViewId }; reply: null };
  /** What the headers of these columns show, over all the rows. */
  summaries: { ask: { view: ViewId; columns: number[] }; reply: Summary[] };
  profile: { ask: { view: ViewId; columns: number[] }; reply: Profile[] };
  chart: { ask: { view: ViewId; chart: Chart }; reply: ChartData };
  /** Compiles the steps without running them, and gives the columns that they would make. With `only`, it may leave out the others. */
  check: { ask: { recipe: Recipe<Handle>; only?: string[] }; reply: { columns: Column[]; notices: Problem[] } };
  /** A recipe's first rows, without a view of it. They are reported before the rest is counted. */
  peek: { ask: Peek & { recipe: Recipe<Handle> }; progress: Peeked; reply: Peeked };
  /** The rows that a recipe gives, counted in the background. */
  count: { ask: { recipe: Recipe<Handle> }; reply: number };
  /** What edits of these cells of a recipe's table must store. Rows count from 0. */
  identify: {
    ask: { recipe: Recipe<Handle>; cells: { row: number; column: string; value: Cell }[] };
    reply: IdentifiedCell[];
  };
  /** The records that identify these rows, for a deletion or an insertion. */
  records: { ask: { recipe: Recipe<Handle>; rows: number[] }; reply: RowRecord[] };
  editMarks: { ask: { recipe: Recipe<Handle> }; reply: EditMarks };
  /** Writes the edited cells and the inserted and deleted rows into the recipe's own file, which `target` must be. */
  saveChanges: { ask: { recipe: Recipe<Handle>; target: Handle }; progress: ExportProgress; reply: SavedChanges };
  export: {
    ask: { recipe: Recipe<Handle>; target: Handle; options: ExportOptions };
    progress: ExportProgress;
    reply: Exported;
  };
  /** Each recipe's table becomes a sheet of one XLSX file. */
  exportWorkbook: {
    ask: { sheets: { name: string; recipe: Recipe<Handle> }[]; target: Handle };
    progress: ExportProgress;
    reply: Exported;
  };
  /** The first lines of an export to a text format, and the options that would be in effect. */
  previewExport: {
    ask: { recipe: Recipe<Handle>; options: ExportOptions };
    reply: { text: string; options: ExportOptions; notices: Problem[] };
  };
  /** The steps in a pasted Polars pipeline, to go after the recipe's own. It reads and writes no file. */
  paste: { ask: { recipe: Recipe<Handle>; code: string }; reply: { steps: Step[]; notices: Problem[] } };
  /** Sends the next rows of the `.llm` expression that a notice names, if the user agrees in main's dialog. */
  askLlm: { ask: { recipe: Recipe<Handle>; id: string }; progress: { done: number; rows: number }; reply: null };
  /** Deletes the saved LLM answers. False if the user declines in main's dialog. */
  forgetAnswers: { ask: null; reply: boolean };
  /** Sizes are in bytes. Entries that an open view or a running job reads are in use, and are not deleted. */
  clearCache: { ask: null; reply: { freed: number; inUse: number } };
  /** The recipe's last step as Python Polars, in which `df` is the table before it. */
  stepCode: { ask: { recipe: Recipe<Handle> }; reply: string };
  /** The script names paths, so it goes to the clipboard without passing through the page. */
  copyPython: { ask: { recipe: Recipe<Handle>; kind: ScriptKind }; reply: null };
}
