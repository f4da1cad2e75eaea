// What the app remembers between runs. docs/stored-formats.md describes the file.
import { join } from 'node:path';
import * as v from 'valibot';
import type { Recent, Settings } from '../engine/model/main-calls.ts';
import { DEFAULT_SETTINGS, settingsSchema } from '../engine/model/settings.ts';
import { fileName, placeName } from '../engine/store/remote/address.ts';
import { loadJson, saveJson } from './private-json.ts';

const MOST_RECENT = 10;

// Loose, so that what a later release adds survives a run of this one.
const stateSchema = v.looseObject({
  version: v.fallback(v.number(), 1),
  settings: v.fallback(v.looseObject(settingsSchema.entries), () => ({ ...DEFAULT_SETTINGS })),
  recent: v.fallback(v.array(v.string()), () => []),
});

type State = v.InferOutput<typeof stateSchema>;

export class StateFile {
  readonly #path: string;
  #state: State;
  readonly #ids = new Map<string, number>();
  #saving = Promise.resolve();

  private constructor(path: string, state: State) {
    this.#path = path;
    this.#state = state;
  }

  static async load(folder: string): Promise<StateFile> {
    const path = join(folder, 'state.json');
    return new StateFile(path, await loadJson(path, stateSchema));
  }

  #save(): Promise<void> {
    const save = (): Promise<void> => saveJson(this.#path, this.#state);
    return (this.#saving = this.#saving.then(save, save));
  }

  clear(): Promise<void> {
    this.#state = v.parse(stateSchema, {});
    return this.#save();
  }

  /** Settles when all that was changed is on disk, or has failed to get there. */
  saved(): Promise<void> {
    return this.#saving.catch(() => {});
  }

  get settings(): Settings {
    return v.parse(settingsSchema, this.#state.settings);
  }

  saveSettings(settings: Settings): Promise<void> {
    Object.assign(this.#state.settings, settings);
    return this.#save();
  }

  get recent(): Recent[] {
    return this.#state.recent.map((path) => {
      const id = this.#ids.get(path) ?? this.#ids.size;
      this.#ids.set(path, id);
      return { id, name: fileName(path), folder: placeName(path) };
    });
  }

  recentPath(id: number): string | undefined {
    return this.#state.recent.find((path) => this.#ids.get(path) === id);
  }

  /** A list that cannot be saved is no reason to keep a file from opening. */
  #setRecent(paths: string[]): void {
    this.#state.recent = [...new Set(paths)].slice(0, MOST_RECENT);
    this.#save().catch(() => {});
  }

  remember(path: string): void {
    this.#setRecent([path, ...this.#state.recent]);
  }

  forget(path?: string): void {
    this.#setRecent(path === undefined ? [] : this.#state.recent.filter((each) => each !== path));
  }
}
