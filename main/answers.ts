import { app, clipboard, shell, type BrowserWindow } from 'electron';
import { basename } from 'node:path';
import * as v from 'valibot';
import { checkMainAsk } from '../engine/model/asks.ts';
import { serve, type Handlers } from '../engine/model/channel.ts';
import { CHANNELS, ENGINE_PORT, type MainCalls } from '../engine/model/main-calls.ts';
import { ProblemError } from '../engine/model/problem.ts';
import { filesOf, mapFiles } from '../engine/model/recipe-files.ts';
import type { Handle, Recipe } from '../engine/model/recipe.ts';
import { fileName, isUrl } from '../engine/store/remote/address.ts';
import { saveText } from '../engine/store/save-text.ts';
import type { AppState } from './app-state.ts';
import { askForFiles, askForPicturePath, askForRecipePath, askForTarget, confirms } from './dialogs.ts';
import { loginEnvironment } from './login-environment.ts';
import { greyOut } from './menu.ts';
import { nameOf } from './opener.ts';
import { asset } from './paths.ts';
import { warmUpReaders } from './warm-up.ts';
import { listenToPage, pageWire } from './window.ts';
import { OUTPUTS } from '../engine/formats/registry.ts';

/** Lets the start screen be painted first. */
const WARM_UP_AFTER_MS = 300;

const CLEARING =
  'Skimsheet forgets the recent files, your settings, the closed tabs, the recipes that you allowed, and the tabs that would come back after a quit. Open tabs stay open, and are saved again when you next change or switch one.';

const SAVING =
  'Edited cells and inserted or deleted rows are written into the file, which cannot be undone. Hidden rows stay in it. Filters, sorts and added columns remain steps, and are not written.';

/** Only local paths can be dropped. A URL would cause a request that the user has not allowed. */
const dropped = v.pipe(
  v.string(),
  v.check((path) => !isUrl(path)),
);
const dropSchema = v.tuple([v.array(dropped), v.picklist(['tabs', 'one-table'])]);

/** For a call that has nothing to give back. */
const act =
  <Ask>(action: (ask: Ask) => unknown) =>
  async (ask: Ask): Promise<null> => {
    await action(ask);
    return null;
  };

/** Typed URLs and LLM keys depend on the environment. */
const typedUrls = () => loginEnvironment().then(() => import('./typed-urls.ts'));
const llm = () => loginEnvironment().then(() => import('./llm.ts'));

function handlersFor(window: BrowserWindow, appState: AppState): Handlers<MainCalls> {
  const { grants, opener } = appState;
  const onDisk = (recipe: Recipe<Handle>): Recipe => mapFiles(recipe, (file) => grants.pathOf(file));
  const pathsOf = (files: Handle[]): string[] => files.map((file) => grants.pathOf(file));
  const savable = new Set<string>();

  return {
    async start() {
      const { opened, withFiles, command } = await appState.page.start();
      const { settings, recent } = await appState.store;
      if (opened.length === 0) setTimeout(warmUpReaders, WARM_UP_AFTER_MS, settings.headRows).unref();
      return { settings, recent, opened, withFiles, command, platform: process.platform, outputs: OUTPUTS };
    },
    async restoreTabs() {
      const [keeper, first] = await Promise.all([appState.keeper, appState.page.firstTabs()]);
      // A tab that has been closed already has released its handles, and is left out.
      const open = first.flatMap((tab) =>
        'recipe' in tab && filesOf(tab.recipe).every((file) => grants.stampOf(file) !== undefined) ? tab.recipe : [],
      );
      return keeper.restore(open.map(onDisk));
    },
    keepTabs: act(async (tabs) => (await appState.keeper).keep(tabs)),
    changedMeanwhile: async ({ files }) => (await appState.keeper).changed(files),
    greyOut: act(({ commands }) => greyOut(commands)),
    about: () => ({
      version: app.getVersion(),
      electron: process.versions.electron,
      system: `${process.platform} ${process.arch}`,
    }),
    connect: act(async () => {
      await loginEnvironment();
      if (!window.isDestroyed()) window.webContents.postMessage(ENGINE_PORT, null, [appState.engine.connect()]);
    }),
    chooseFiles: act(async ({ as }) =>
      as === 'folder'
        ? appState.openEach(await askForFiles(window, as))
        : appState.open(await askForFiles(window, 'files'), as),
    ),
    chooseTables: async () => Promise.all((await askForFiles(window, 'files')).map((path) => opener.open([path]))),
    openUrl: async (typed, { signal }) => (await typedUrls()).openUrl(typed, appState, signal),
    openRecent: act(({ id }) => appState.openRecent(id)),
    openSample: act(() => appState.page.addTab(opener.open([asset('orders.csv')]), 'orders.csv')),
    clearRecent: act(() => appState.forget()),
    async clearState() {
      if (!confirms(window, 'Clear the saved state?', CLEARING, 'Clear')) return null;
      await appState.clearState();
      return (await appState.store).settings;
    },
    head: ({ source }, { signal }) => opener.head(source, signal),
    sheetHead: ({ source }, { signal }) => opener.sheetHead(source, signal),
    reopen({ recipe }, { signal }) {
      const same = onDisk(recipe);
      return opener.openRecipe(same, nameOf(same.source.files), signal);
    },
    namesOf: ({ sources }) => sources.map((files) => nameOf(pathsOf(files))),
    release: act(({ files }) => opener.release(files)),
    unlock: ({ files, ...given }) => appState.passwords.unlock(given, pathsOf(files)),
    keepKeys: act(({ files }) => appState.passwords.keepFor(pathsOf(files))),
    async chooseTarget({ recipe, options, url }, { signal }) {
      const target = url
        ? await (await typedUrls()).askForUrlTarget(url, options, signal)
        : await askForTarget(window, onDisk(recipe).source.files[0], options);
      return target ? { target: grants.allowWriting(target), name: fileName(target.path) } : null;
    },
    async savedSteps({ recipe: { source, steps } }) {
      const [file, second] = source.files;
      if (file === undefined || second !== undefined) return [];
      return (await import('../engine/store/receipts.ts')).savedInto(grants.pathOf(file), steps);
    },
    allowSaving({ file }) {
      const path = grants.pathOf(file);
      if (isUrl(path)) throw new ProblemError({ kind: 'refused-message', detail: 'a URL cannot be saved to' });
      if (!savable.has(path) && !confirms(window, `Save the changes to “${basename(path)}”?`, SAVING, 'Save'))
        return null;
      savable.add(path);
      return grants.allowWriting({ path, overwrite: true });
    },
    async saveRecipe({ recipe }) {
      const saved = onDisk(recipe);
      const path = await askForRecipePath(window, saved.source.files[0]);
      if (path === undefined) return null;
      await (await import('../engine/formats/recipe-file.ts')).writeRecipe(path, saved);
      await (await import('./consent.ts')).approvals().addSaved(path);
      await appState.remember(path);
      return { name: basename(path) };
    },
    async savePicture({ format, bytes, beside }) {
      const path = await askForPicturePath(window, beside === undefined ? undefined : grants.pathOf(beside), format);
      if (path === undefined) return null;
      await saveText(path, bytes);
      return { name: basename(path) };
    },
    reveal: act(({ file }) => isUrl(grants.placeOf(file)) || shell.showItemInFolder(grants.placeOf(file))),
    copy: act(({ text, html }) => clipboard.write(html === undefined ? { text } : { text, html })),
    clipboard: () => ({ text: clipboard.readText(), html: clipboard.readHTML() }),
    llmKeys: async (change) => (await llm()).changeKeys(change),
    saveSettings: act(async (settings) => (await appState.store).saveSettings(settings)),
  };
}

/** Answers what the window's page asks, once its shape has been checked. */
export function answerPage(window: BrowserWindow, appState: AppState): void {
  serve(pageWire(window), handlersFor(window, appState), checkMainAsk);
  listenToPage(window, CHANNELS.drop, (...drop) => v.is(dropSchema, drop) && appState.open(drop[0], drop[1]));
}
