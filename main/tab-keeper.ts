import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import {
  filesOfTab,
  holdsWork,
  mapTabFiles,
  type KeptSheet,
  type KeptTab,
  type KeptTabs,
} from '../engine/model/kept-tabs.ts';
import type { MainCalls } from '../engine/model/main-calls.ts';
import type { Problem } from '../engine/model/problem.ts';
import { withRemembered } from '../engine/model/recipe-files.ts';
import type { Handle, Recipe } from '../engine/model/recipe.ts';
import { fileName, isUrl } from '../engine/store/remote/address.ts';
import type { Grants } from './grants.ts';
import { GONE, stampOf } from './stamp.ts';
import { NOTHING, TabsFile, type StoredTabs } from './tabs-file.ts';

/** If the page starts this often within `CALM_MS`, a restored tab is probably crashing it. */
const MOST_PAGES = 3;
const CALM_MS = 30_000;

const digestOf = (stamp: string): string => createHash('sha256').update(stamp).digest('hex').slice(0, 16);
/**
 * A sheet without what reopening would find again: its remembered readings, and its links to the tab's other `sheets`.
 */
const plain = (sheet: KeptSheet<string>, sheets: KeptSheet<string>[]): unknown =>
  JSON.parse(JSON.stringify({ ...sheet, recipe: withRemembered(sheet.recipe, () => undefined) }), (key, value) =>
    key === 'follows' && sheets.some(({ id }) => id === value) ? undefined : value,
  );

const recipesIn = (recipe: Recipe): Recipe[] => [
  recipe,
  ...(recipe.tables ?? []).flatMap((table) => recipesIn(table.recipe)),
];

/** The tab holds nothing that `recipe`, opened afresh, does not. */
const addsNothingTo = (recipe: Recipe, { sheets }: KeptTab<string>): boolean =>
  sheets.every(
    (sheet) =>
      isDeepStrictEqual(sheet.recipe.source.files, recipe.source.files) &&
      (!holdsWork(sheet) ||
        recipesIn(recipe).some((part) =>
          isDeepStrictEqual(
            plain(sheet, sheets),
            plain({ ...sheet, recipe: part, display: {}, widths: [], typing: undefined, chart: undefined }, sheets),
          ),
        )),
  );

/** Keeps the page's tabs for the next page, in this run or a later one. Handles become paths here, and back. */
export class TabKeeper {
  readonly #file: TabsFile;
  readonly #grants: Grants;
  #stored: StoredTabs;
  #notice?: Problem;
  #restores: number[] = [];
  /** What each restored handle's file was like when it was last read. */
  readonly #digests = new Map<Handle, string | undefined>();

  private constructor(file: TabsFile, grants: Grants, { stored, notice }: { stored: StoredTabs; notice?: Problem }) {
    this.#file = file;
    this.#grants = grants;
    this.#stored = stored;
    this.#notice = notice;
  }

  static async load(folder: string, grants: Grants): Promise<TabKeeper> {
    const file = new TabsFile(folder);
    return new TabKeeper(file, grants, await file.load());
  }

  /** Looks at no file. `open` are the recipes that the page has been given already. */
  restore(open: Recipe[], now = Date.now()): MainCalls['restoreTabs']['reply'] {
    const { tabs: all, shown } = this.#stored;
    this.#restores = [...this.#restores.filter((time) => now - time < CALM_MS), now];
    const crashing = this.#restores.length >= MOST_PAGES;
    const kept = all.filter((tab) => !open.some((recipe) => addsNothingTo(recipe, tab)));
    const tabs = kept.map((tab) => ({
      ...this.#granted(tab),
      wait: filesOfTab(tab).some(isUrl) ? ('network' as const) : crashing ? ('crashes' as const) : undefined,
    }));
    const notice = this.#notice;
    this.#notice = undefined;
    return {
      tabs,
      shown: Math.max(
        0,
        kept.findIndex((tab) => tab === all[shown]),
      ),
      notice,
    };
  }

  /** After this, the next page does not count as a restart after a crash, however soon it comes. */
  closedByUser(): void {
    this.#restores = [];
  }

  #granted(tab: KeptTab<string>): KeptTab<Handle> {
    const handles = new Map([...new Set(filesOfTab(tab))].map((path) => [path, this.#grants.allowLater(path)]));
    for (const [path, file] of handles) {
      this.#digests.set(file, this.#stored.stamps.find((one) => one.path === path)?.stamp);
    }
    return mapTabFiles(tab, (path) => handles.get(path) ?? 0);
  }

  /** The name of the first of these restored files that is there, but not as it was when it was last read. */
  async changed(files: Handle[]): Promise<string | null> {
    for (const file of files) {
      const [path, before] = [this.#grants.pathOf(file), this.#digests.get(file)];
      const stamp = before === undefined || isUrl(path) ? GONE : await stampOf(path);
      if (stamp !== GONE && digestOf(stamp) !== before) return fileName(path);
    }
    return null;
  }

  keep({ tabs, shown }: KeptTabs<Handle>): Promise<void> {
    const digests = new Map<string, string>();
    for (const file of new Set(tabs.flatMap(filesOfTab))) {
      const [path, stamp] = [this.#grants.pathOf(file), this.#grants.stampOf(file)];
      const digest = stamp ? digestOf(stamp) : this.#digests.get(file);
      if (digest !== undefined && !digests.has(path)) digests.set(path, digest);
    }
    this.#stored = {
      tabs: tabs.map((tab) => mapTabFiles(tab, (file) => this.#grants.pathOf(file))),
      shown,
      stamps: [...digests].map(([path, stamp]) => ({ path, stamp })),
    };
    return this.#file.save(this.#stored);
  }

  clear(): Promise<void> {
    this.#stored = NOTHING;
    return this.#file.remove();
  }

  saved(): Promise<void> {
    return this.#file.saved();
  }
}
