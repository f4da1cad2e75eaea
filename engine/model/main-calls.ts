import type { Message } from './channel.ts';
import type { Command } from './commands.ts';
import type { ExportOptions, SavedChanges } from './export-options.ts';
import type { Head, SheetInfo } from './head.ts';
import type { KeyChange } from './llm-calls.ts';
import type { KeyState } from './llm.ts';
import type { KeptTab, KeptTabs, WaitReason } from './kept-tabs.ts';
import type { Problem } from './problem.ts';
import type { Handle, Recipe, Source } from './recipe.ts';
import type { SheetHead } from './sheet-view.ts';
import type { TypedUrl } from './typed-url.ts';
import type { FormatInfo, OutputInfo } from './format-info.ts';

export interface Settings {
  /** The rows in a head, 20 at least. */
  headRows: number;
  /** A small chart in each column's header. On unless false. */
  headerCharts?: boolean;
}

export interface Recent {
  id: number;
  name: string;
  /** The name of its folder, to tell two files apart. */
  folder: string;
}

export interface About {
  version: string;
  electron: string;
  system: string;
}

/** What one tab opens: a file, a folder, several files as one table, or a saved recipe. */
export interface OpenedSource {
  name: string;
  /** Unknown for a folder or several files. */
  format?: FormatInfo;
  /** Empty unless it is a workbook, whose recipe then names the sheet to show. */
  sheets: SheetInfo[];
  recipe: Recipe<Handle>;
  /** The source's head, before any step. Null where only the engine can read it. */
  head: Head | null;
  /** Why there is no head. Other read options, another sheet or another file may get past it. */
  problem?: Problem;
}

/** Only a recipe file that cannot be read leaves no source to open. */
export type Opened = OpenedSource | { name: string; problem: Problem };

/** What the page asks of the main process. Files arrive through `PageCalls.opened`, however they were chosen. */
export interface MainCalls {
  /** `withFiles` is true if the launch named files, even if none was ready in time to be among the `opened`. */
  start: {
    ask: null;
    reply: {
      settings: Settings;
      recent: Recent[];
      opened: Opened[];
      withFiles: boolean;
      /** What was chosen in the menus while there was no window. */
      command?: Command;
      platform: string;
      outputs: OutputInfo[];
    };
  };
  /**
   * The tabs from before the restart, except those that the launch has opened again. None of their files has been read.
   */
  restoreTabs: {
    ask: null;
    reply: { tabs: (KeptTab<Handle> & { wait?: WaitReason })[]; shown: number; notice?: Problem };
  };
  /** Saves the tabs, and replies once they are on disk. */
  keepTabs: { ask: KeptTabs<Handle>; reply: null };
  /** The name of one of a restored tab's files that has changed since it was last read. */
  changedMeanwhile: { ask: { files: Handle[] }; reply: string | null };
  /** The commands that do not apply now. */
  greyOut: { ask: { commands: string[] }; reply: null };
  about: { ask: null; reply: About };
  /** Starts the engine if it is not running, and posts a new port for `EngineCalls` to the window as `ENGINE_PORT`. */
  connect: { ask: null; reply: null };
  chooseFiles: { ask: { as: 'tabs' | 'one-table' | 'folder' }; reply: null };
  /** Asks for files to join, append or apply steps to, and opens them without a tab. The page releases those that it does not use. */
  chooseTables: { ask: null; reply: Opened[] };
  /** Asks the user first, and gives null for a no. It fails where the server gives nothing. */
  openUrl: { ask: TypedUrl; reply: OpenedSource | null };
  openRecent: { ask: { id: number }; reply: null };
  openSample: { ask: null; reply: null };
  clearRecent: { ask: null; reply: null };
  /** Deletes the saved state, and gives the settings as they then are. Null if the user backs out. */
  clearState: { ask: null; reply: Settings | null };
  /** Another sheet's head, or a head under other read options. */
  head: { ask: { source: Source<Handle> }; reply: Head | null };
  /** The first rows for the Sheet view. Null where only the engine can read them. */
  sheetHead: { ask: { source: Source<Handle> }; reply: SheetHead | null };
  /** Opens the recipe's files afresh, as after a change on disk. */
  reopen: { ask: { recipe: Recipe<Handle> }; reply: OpenedSource };
  /** For each source's files, the name that its tab would have. */
  namesOf: { ask: { sources: Handle[][] }; reply: string[] };
  /** Gives back a closed tab's handles. */
  release: { ask: { files: Handle[] }; reply: null };
  /** Answers a `needs-password` problem of the tab that has these `files`. False for a wrong password. */
  unlock: { ask: { lock: string; file: string; password: string; files: Handle[] }; reply: boolean };
  /** Names the files of the open tabs. Any other workbook needs its password again. */
  keepKeys: { ask: { files: Handle[] }; reply: null };
  /** The save dialog, or a question about `url`. Either confirms a replacement. Null if the user backs out. */
  chooseTarget: {
    ask: { recipe: Recipe<Handle>; options: ExportOptions; url?: TypedUrl };
    reply: { target: Handle; name: string } | null;
  };
  /**
   * Grants a handle for one Save Changes to an open file. The user is asked once for each file; null means they
   * declined.
   */
  allowSaving: { ask: { file: Handle }; reply: Handle | null };
  /** What remains of the steps whose edits Save Changes has already written into the recipe's file. */
  savedSteps: { ask: { recipe: Recipe<Handle> }; reply: SavedChanges['left'] };
  saveRecipe: { ask: { recipe: Recipe<Handle> }; reply: { name: string } | null };
  /** Asks where to save it, starting `beside` a file. Null if the user backs out. */
  savePicture: { ask: { format: 'png' | 'svg'; bytes: Uint8Array; beside?: Handle }; reply: { name: string } | null };
  reveal: { ask: { file: Handle }; reply: null };
  copy: { ask: { text: string; html?: string }; reply: null };
  /** For pasting by a command, which has no DOM event. */
  clipboard: { ask: null; reply: { text: string; html: string } };
  /** Makes the change, if there is one and the user confirms it, and tells which keys there are. */
  llmKeys: { ask: KeyChange | null; reply: KeyState[] };
  saveSettings: { ask: Settings; reply: null };
}

/** What the main process tells the page. */
export interface PageCalls {
  opened: { ask: Opened[]; reply: null };
  /**
   * Shows that a file is opening. Main cancels the call once the tab is ready, and a reply means that the user
   * cancelled.
   */
  opening: { ask: { name: string }; reply: null };
  command: { ask: Command; reply: null };
  recent: { ask: Recent[]; reply: null };
  changed: { ask: { file: Handle; name: string; gone: boolean }; reply: null };
  /** The engine's port is dead, and with it every view. `connect` starts another. */
  engineStopped: { ask: null; reply: null };
}

/** The `data` of the window message that carries the engine's port. */
export const ENGINE_PORT = 'skimsheet:engine-port';

/** All that the preload gives the page, as `window.skimsheet`. */
export interface Bridge<DroppedFile> {
  send(message: Message): void;
  listen(receive: (message: Message) => void): void;
  drop(files: DroppedFile[], as: 'tabs' | 'one-table'): void;
}

/** Between the preload and the main process. */
export const CHANNELS = { message: 'skimsheet:message', drop: 'skimsheet:drop' } as const;
