import { setTimeout as pause } from 'node:timers/promises';
import type { FormatInfo } from '../engine/model/format-info.ts';
import type { Head } from '../engine/model/head.ts';
import type { Opened, OpenedSource } from '../engine/model/main-calls.ts';
import { problemOf } from '../engine/model/problem.ts';
import { counted } from '../engine/model/problems/wording.ts';
import { filesOf, mapFiles } from '../engine/model/recipe-files.ts';
import type { Handle, Recipe, Source } from '../engine/model/recipe.ts';
import type { SheetHead } from '../engine/model/sheet-view.ts';
import { inspectSource, readHead, readSheetHead, sheetIndex } from '../engine/formats/open.ts';
import { isRecipePath } from '../engine/formats/recipe-name.ts';
import { fileName, isUrl } from '../engine/store/remote/address.ts';
import type { Grants } from './grants.ts';

/** Lets the window start and paint the visible sheet, before the others compete with it. */
const OTHER_SHEETS_AFTER_MS = 1000;

/** A huge folder takes long to list, and its tab should show meanwhile. */
const FOLDER_WAIT_MS = 1000;

type Heads = Map<string, Head | undefined>;

export const nameOf = ([first = '', ...others]: string[]): string =>
  others.length === 0 ? fileName(first) : `${fileName(first)} and ${counted(others.length, 'more file')}`;

const infoOf = ({ name, options, sheetView }: FormatInfo): FormatInfo => ({
  name,
  options,
  sheetView: sheetView && { shows: sheetView.shows },
});

/** Turns paths into tabs: grants their handles and reads their heads, with no engine. */
export class Opener {
  readonly #grants: Grants;
  readonly #headRows: () => Promise<number>;
  readonly #readRecipe: (path: string) => Promise<Recipe>;
  readonly #otherSheets = new Map<Handle, () => Promise<Heads>>();

  /** `readRecipe` fails for a recipe that the user does not allow. */
  constructor(grants: Grants, headRows: () => Promise<number>, readRecipe: (path: string) => Promise<Recipe>) {
    this.#readRecipe = readRecipe;
    this.#grants = grants;
    this.#headRows = headRows;
  }

  #readOtherSheets(source: Source): Promise<Heads> {
    return inspectSource(source, async ({ book }) => {
      const indexes = [...(book?.sheets.keys() ?? [])].filter((at) => book?.sheets[at]?.name !== source.sheet);
      const heads = await book?.heads(indexes, await this.#headRows(), {});
      return new Map(indexes.map((index, at) => [book?.sheets[index]?.name ?? '', heads?.[at]]));
    });
  }

  async openRecipe(recipe: Recipe, name: string, signal?: AbortSignal): Promise<OpenedSource> {
    const handles = new Map<string, Handle>();
    // Granted before the head is read, so that a change in between is noticed.
    for (const path of new Set(filesOf(recipe))) handles.set(path, await this.#grants.allowReading(path));
    const granted = mapFiles(recipe, (path) => handles.get(path) ?? 0);
    const opened: OpenedSource = { name, sheets: [], recipe: granted, head: null };
    let isDatabase: boolean | undefined;
    try {
      await inspectSource(
        recipe.source,
        async ({ format, book, headOfAll }) => {
          opened.format = format && infoOf(format);
          isDatabase = format?.isDatabase;
          if (headOfAll)
            opened.head =
              (await Promise.race([headOfAll(await this.#headRows()), pause(FOLDER_WAIT_MS, null, { ref: false })])) ??
              null;
          if (!book) return;
          if (format?.hasSheets) opened.sheets = book.sheets;
          const index = sheetIndex(book, recipe.source);
          if (format?.hasSheets) granted.source.sheet = book.sheets[index]?.name;
          opened.head = (await book.heads([index], await this.#headRows(), recipe.source.options))[0] ?? null;
        },
        signal,
      );
    } catch (error) {
      return { ...opened, problem: problemOf(error) };
    }
    const { sheet } = granted.source;
    const [file] = granted.source.files;
    // A server or a database is asked for another sheet only when it is shown.
    if (file !== undefined && opened.sheets.length > 1 && !isDatabase && !recipe.source.files.some(isUrl)) {
      // A sheet that fails here is read again when it is shown, and tells its problem then.
      const read = (): Promise<Heads> =>
        this.#readOtherSheets({ ...recipe.source, sheet, options: {} }).catch(() => new Map());
      let heads: Promise<Heads> | undefined;
      this.#otherSheets.set(file, () => (heads ??= read()));
      setTimeout(() => void this.#otherSheets.get(file)?.(), OTHER_SHEETS_AFTER_MS).unref();
    }
    return opened;
  }

  /** One tab, for one path or for several as one table. */
  async open(files: string[], signal?: AbortSignal): Promise<Opened> {
    const name = nameOf(files);
    const [first = ''] = files;
    if (files.length > 1 || !isRecipePath(first))
      return this.openRecipe({ source: { files, options: {} }, steps: [] }, name, signal);
    return this.#readRecipe(first).then(
      (recipe) => this.openRecipe(recipe, name, signal),
      (error: unknown) => ({ name, problem: problemOf(error) }),
    );
  }

  async head(source: Source<Handle>, signal?: AbortSignal): Promise<Head | null> {
    const { files, sheet, options } = source;
    const located = await Promise.all(files.map((file) => this.#grants.locate(file)));
    const plain = files.length === 1 && Object.keys(options).length === 0;
    const ready = plain ? (await this.#otherSheets.get(files[0] ?? 0)?.())?.get(sheet ?? '') : undefined;
    return ready ?? readHead({ ...source, files: located.map(({ path }) => path) }, await this.#headRows(), signal);
  }

  async sheetHead(source: Source<Handle>, signal?: AbortSignal): Promise<SheetHead | null> {
    const located = await Promise.all(source.files.map((file) => this.#grants.locate(file)));
    return readSheetHead({ ...source, files: located.map(({ path }) => path) }, signal);
  }

  release(files: Handle[]): void {
    this.#grants.release(files);
    for (const file of files) this.#otherSheets.delete(file);
  }
}
