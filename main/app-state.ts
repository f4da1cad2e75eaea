import { app } from 'electron';
import { existsSync } from 'node:fs';
import type { Opened } from '../engine/model/main-calls.ts';
import { problemOf } from '../engine/model/problem.ts';
import { filesOf } from '../engine/model/recipe-files.ts';
import { fileName, isUrl } from '../engine/store/remote/address.ts';
import { setMenu } from './menu.ts';
import { Engine } from './engine.ts';
import { Grants } from './grants.ts';
import { loginEnvironment } from './login-environment.ts';
import { nameOf, Opener } from './opener.ts';
import { PageLink } from './page-link.ts';
import { Passwords } from './passwords.ts';
import { StateFile } from './state-file.ts';
import type { TabKeeper } from './tab-keeper.ts';

/** Building the menus would hold up the file's first rows. */
const MENU_AFTER_MS = 300;

/** All that the app has open. It exists before the window does, so that heads are read while the window starts. */
export class AppState {
  readonly store = StateFile.load(app.getPath('userData'));
  readonly page: PageLink = new PageLink((tab) => 'recipe' in tab && this.opener.release(filesOf(tab.recipe)));
  readonly grants: Grants = new Grants((file, gone) =>
    this.page.tell('changed', { file, name: fileName(this.grants.pathOf(file)), gone }),
  );
  readonly opener = new Opener(
    this.grants,
    async () => (await this.store).settings.headRows,
    async (path) => (await import('./consent.ts')).readAllowedRecipe(path),
  );
  readonly engine = new Engine(this.grants, () => this.page.tell('engineStopped', null));
  readonly passwords = new Passwords();
  #keeper?: Promise<TabKeeper>;
  readonly #showWindow: () => void;

  /** On macOS the menus outlive the window, so they may have to bring it back. */
  constructor(showWindow: () => void) {
    this.#showWindow = showWindow;
  }

  /** Loaded when the page first asks for it, which is after the first rows of a file. */
  get keeper(): Promise<TabKeeper> {
    const folder = app.getPath('userData');
    return (this.#keeper ??= import('./tab-keeper.ts').then(({ TabKeeper }) => TabKeeper.load(folder, this.grants)));
  }

  async showRecent(): Promise<void> {
    const { recent } = await this.store;
    await app.whenReady();
    this.page.tell('recent', recent);
    setMenu(recent, {
      command: (command) => {
        this.page.command(command);
        this.#showWindow();
      },
      openRecent: (id) => void this.openRecent(id).then(this.#showWindow),
      clearRecent: () => void this.forget(),
    });
  }

  async remember(path: string): Promise<void> {
    (await this.store).remember(path);
    setTimeout(() => void this.showRecent(), MENU_AFTER_MS).unref();
  }

  /** Without a path, forgets them all. */
  async forget(path?: string): Promise<void> {
    (await this.store).forget(path);
    await this.showRecent();
  }

  async clearState(): Promise<void> {
    const { approvals } = await import('./consent.ts');
    await Promise.all([(await this.store).clear(), (await this.keeper).clear(), approvals().clear()]);
    await this.showRecent();
  }

  /** For a URL from the command line or the recent list, which is the user's own choice. */
  async #openUrl(typed: string, signal: AbortSignal): Promise<Opened> {
    try {
      await loginEnvironment();
      const address = (await import('../engine/store/remote/seal.ts')).seal(typed);
      const opened = await this.opener.open([address], signal);
      if (!opened.problem) void this.remember(address);
      return opened;
    } catch (error) {
      return { name: 'URL', problem: problemOf(error) };
    }
  }

  openEach(paths: string[]): void {
    for (const path of paths) {
      const unwanted = new AbortController();
      if (isUrl(path)) {
        this.page.addTab(this.#openUrl(path, unwanted.signal), nameOf([path]), unwanted);
        continue;
      }
      const tab = this.opener.open([path], unwanted.signal);
      this.page.addTab(tab, nameOf([path]), unwanted);
      void tab.then(({ problem }) => {
        if (!problem) return this.remember(path);
        // A recipe whose source has gone is itself still there.
        return problem.kind === 'missing-file' && !existsSync(path) ? this.forget(path) : undefined;
      });
    }
  }

  open(paths: string[], as: 'tabs' | 'one-table'): void {
    if (as === 'one-table' && paths.length > 1) this.page.addTab(this.opener.open(paths), nameOf(paths));
    else this.openEach(paths);
  }

  async openRecent(id: number): Promise<void> {
    const path = (await this.store).recentPath(id);
    if (path !== undefined) this.openEach([path]);
  }

  /** For when the page has gone. */
  releaseAll(): Promise<unknown> {
    this.grants.releaseAll();
    return this.passwords.keepFor([]);
  }

  async windowClosed(): Promise<void> {
    await this.releaseAll();
    (await this.#keeper)?.closedByUser();
  }

  async close(): Promise<void> {
    await Promise.all([
      this.releaseAll(),
      this.engine.stop(),
      (await this.store).saved(),
      (await this.#keeper)?.saved(),
    ]);
  }
}
