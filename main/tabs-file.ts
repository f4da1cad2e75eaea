// `tabs.json`, which docs/stored-formats.md describes. Every release must open every earlier version.
import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as v from 'valibot';
import { fromVersion1 } from '../engine/model/from-version-1.ts';
import { MOST_PLACES } from '../engine/model/number-format.ts';
import { keptTabSchema, type KeptSheet, type KeptTab, type KeptTabs } from '../engine/model/kept-tabs.ts';
import { ProblemError, type Problem } from '../engine/model/problem.ts';
import type { Step } from '../engine/model/recipe.ts';
import { whole } from '../engine/model/whole.ts';
import { saveJson } from './private-json.ts';

const VERSION = 2;
const NAME = 'tabs.json';
const SET_ASIDE = /^tabs\.(damaged|newer)\..*\.json$/;

export interface StoredTabs extends KeptTabs<string> {
  /** A digest of each file's state when it was last read, to tell that it has changed since. */
  stamps: { path: string; stamp: string }[];
}

export const NOTHING: StoredTabs = { tabs: [], shown: 0, stamps: [] };
const tabSchema = keptTabSchema(v.string());
const fileSchema = v.strictObject({
  version: v.picklist([1, VERSION]),
  tabs: v.array(v.unknown()),
  shown: v.number(),
  stamps: v.array(v.strictObject({ path: v.string(), stamp: v.string() })),
});

const migrated = (tab: KeptTab<string>): KeptTab<string> => ({
  ...tab,
  sheets: tab.sheets.map((sheet) => withFormatSteps({ ...sheet, recipe: fromVersion1(sheet.recipe) })),
});

const decimalsSchema = v.array(v.object({ column: v.string(), places: v.pipe(whole, v.maxValue(MOST_PLACES)) }));

/** Version 1 kept a column's decimal places beside the recipe. They become format steps. */
function withFormatSteps(sheet: KeptSheet<string>): KeptSheet<string> {
  const { decimals, ...display }: KeptSheet<string>['display'] & { decimals?: unknown } = sheet.display;
  const chosen = v.is(decimalsSchema, decimals) ? decimals : [];
  const steps = [...new Set(chosen.map(({ places }) => places))].map((places): Step => {
    const columns = chosen.filter((one) => one.places === places).map(({ column }) => column);
    return { kind: 'format', columns, places };
  });
  return { ...sheet, display, recipe: { ...sheet.recipe, steps: [...sheet.recipe.steps, ...steps] } };
}

/** As much of the text as can be trusted, and why that is not all of it. */
function parse(text: string): { stored: StoredTabs; fault?: 'damaged' | 'newer' } {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return { stored: NOTHING, fault: 'damaged' };
  }
  if (!v.is(fileSchema, json)) {
    const newer = v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), json);
    return { stored: NOTHING, fault: newer ? 'newer' : 'damaged' };
  }
  const tabs = json.tabs.filter((tab) => v.is(tabSchema, tab));
  const shown = Math.max(0, (tabs as unknown[]).indexOf(json.tabs[json.shown]));
  return {
    stored: { tabs: json.version === 1 ? tabs.map(migrated) : tabs, shown, stamps: json.stamps },
    fault: tabs.length < json.tabs.length ? 'damaged' : undefined,
  };
}

export class TabsFile {
  readonly #folder: string;
  /** A file that could be neither read nor moved away is left as it is. */
  #blocked = false;
  #queued?: { stored: StoredTabs };
  #saving = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
  }

  get #path(): string {
    return join(this.#folder, NAME);
  }

  async load(): Promise<{ stored: StoredTabs; notice?: Problem }> {
    await this.#sweepDrafts().catch(() => {});
    const { stored, fault } = await readFile(this.#path, 'utf8').then(parse, ({ code }: NodeJS.ErrnoException) => ({
      stored: NOTHING,
      fault: code === 'ENOENT' ? undefined : ('damaged' as const),
    }));
    if (!fault) return { stored };
    const aside = join(this.#folder, `tabs.${fault}.${new Date().toISOString().replaceAll(':', '-')}.json`);
    await rename(this.#path, aside).catch(() => (this.#blocked = true));
    return { stored, notice: { kind: 'tabs-set-aside', fault, file: this.#blocked ? NAME : basename(aside) } };
  }

  /** A process that was killed in the middle of a save leaves its draft. */
  async #sweepDrafts(): Promise<void> {
    const drafts = (await readdir(this.#folder)).filter((name) => name.startsWith(NAME) && name.endsWith('.draft'));
    await Promise.all(drafts.map((name) => rm(join(this.#folder, name))));
  }

  /** Of the saves that queue up behind one under way, only the last is written. */
  save(stored: StoredTabs): Promise<void> {
    if (this.#queued) {
      this.#queued.stored = stored;
      return this.#saving;
    }
    const queued = (this.#queued = { stored });
    const write = (): Promise<void> => {
      if (this.#queued === queued) this.#queued = undefined;
      return this.#write(queued.stored);
    };
    return (this.#saving = this.#saving.then(write, write));
  }

  async #write(stored: StoredTabs): Promise<void> {
    if (this.#blocked)
      throw new ProblemError({ kind: 'unsaved-file', file: NAME, reason: 'the old one is in the way' });
    await saveJson(this.#path, { version: VERSION, ...stored });
  }

  /** Deletes the file, after any save under way, and those that were set aside. */
  remove(): Promise<void> {
    const remove = async (): Promise<void> => {
      const names = (await readdir(this.#folder)).filter((name) => name === NAME || SET_ASIDE.test(name));
      await Promise.all(names.map((name) => rm(join(this.#folder, name))));
      this.#blocked = false;
    };
    // A later save must come after this, and not join one that is queued before it.
    this.#queued = undefined;
    return (this.#saving = this.#saving.then(remove, remove));
  }

  /** Settles when the last save is on disk, or has failed to get there. */
  saved(): Promise<void> {
    return this.#saving.catch(() => {});
  }
}
