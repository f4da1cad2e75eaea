import type { KeptTab } from '../../engine/model/kept-tabs.ts';
import type { Opened, Recent, Settings } from '../../engine/model/main-calls.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import type { Handle } from '../../engine/model/recipe.ts';
import { closeDialog } from '../controls/dialogs.svelte.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import type { Sheet } from './sheet.svelte.ts';
import { Tab } from './tab.svelte.ts';
import type { OutputInfo } from '../../engine/model/format-info.ts';

export interface MenuAt {
  x: number;
  y: number;
  /** `sheet` is a cell of the Sheet view, and `named` its list of tables and ranges. */
  of: 'header' | 'cell' | 'sheet' | 'named';
}

const CLOSED_TABS_KEPT = 10;

/** All that the window holds. */
class Workspace {
  tabs = $state.raw<Tab[]>([]);
  tab = $state.raw<Tab>();
  /** Closed tabs that had steps. They keep their handles, so that a slip of the hand loses nothing. */
  closed = $state.raw<Tab[]>([]);
  recent = $state.raw<Recent[]>([]);
  settings = $state.raw<Settings>({ headRows: 0 });
  onMac = false;
  /** The formats that an export can write, with the default first. */
  outputs: OutputInfo[] = [];
  menu = $state.raw<MenuAt>();
  cellPanel = $state(false);
  #stepsPanel = $state<boolean>();

  get sheet(): Sheet | undefined {
    return this.tab?.resting ? undefined : this.tab?.sheet;
  }

  /** Until the user chooses, the panel comes with the first step. */
  get stepsPanel(): boolean {
    return this.#stepsPanel ?? (this.sheet?.whole.steps.length ?? 0) > 0;
  }

  set stepsPanel(shown: boolean) {
    this.#stepsPanel = shown;
  }

  /** The sheets of all open tabs. */
  get sheets(): Sheet[] {
    return this.tabs.flatMap(({ sheets }) => sheets);
  }

  /** The tabs that are open, or can be reopened. */
  get heldTabs(): Tab[] {
    return [...this.tabs, ...this.closed];
  }

  open(opened: Opened[]): void {
    this.#add(opened.map((one) => new Tab(one, (files) => this.release(files))));
  }

  /** Restored tabs go before those that are open already. If one of those is on screen, it stays there. */
  restore(kept: KeptTab<Handle>[], shown: number): void {
    const tabs = kept.map((one) => new Tab(one, (files) => this.release(files)));
    this.tabs = [...tabs, ...this.tabs];
    this.tab ??= tabs[shown];
  }

  close(tab: Tab): void {
    const index = this.tabs.indexOf(tab);
    this.tabs = this.tabs.filter((other) => other !== tab);
    if (this.tab === tab) this.tab = this.tabs[index] ?? this.tabs.at(-1);
    tab.sheets.forEach((sheet) => sheet.close());
    void askMain('keepKeys', { files: this.tabs.flatMap(({ files }) => files) });
    const dropped = tab.hasUnsavedWork ? this.#keep(tab) : tab;
    if (dropped) this.release(dropped.files);
  }

  /** Gives back the handles that no tab holds. A join or an append shares those of another tab. */
  release(files: Handle[]): void {
    const held = this.heldTabs.flatMap((tab) => tab.files);
    void askMain('release', { files: files.filter((file) => !held.includes(file)) });
  }

  reopen(tab = this.closed[0]): void {
    if (!tab || !this.closed.includes(tab)) return;
    this.closed = this.closed.filter((other) => other !== tab);
    this.#add([tab]);
    if (!tab.resting) void messages.attempt(() => tab.reload());
  }

  forgetClosed(): void {
    const files = this.closed.flatMap((tab) => tab.files);
    this.closed = [];
    this.release(files);
  }

  #add(tabs: Tab[]): void {
    if (tabs.length === 0) return;
    this.tabs = [...this.tabs, ...tabs];
    this.tab = tabs[0];
    // A dialog belongs to the sheet that was on screen.
    closeDialog();
  }

  /** Keeps a closed tab for reopening, and gives the oldest one if that had to make room. */
  #keep(tab: Tab): Tab | undefined {
    const oldest = this.closed[CLOSED_TABS_KEPT - 1];
    this.closed = [tab, ...this.closed].slice(0, CLOSED_TABS_KEPT);
    messages.say(`Closed “${tab.name}”${tab.stepCount > 0 ? ` with ${counted(tab.stepCount, 'step')}` : ''}.`, {
      label: 'Reopen',
      run: () => this.reopen(tab),
    });
    return oldest;
  }
}

export const workspace = new Workspace();

/** What a step calls the table on screen: by its sheet, or else by its file. */
export const labelOf = (sheet: Sheet): string => sheet.name ?? workspace.tab?.name ?? '';
