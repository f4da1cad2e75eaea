// Starting the app and its engine costs more than most tests do. So a test may `open` its files in an app that earlier tests have used.
// It must `launch` one of its own to see the first start or the cache, or to change the environment or the window.
import { resolve } from 'node:path';
import { removeTemporary } from '../temporary.ts';
import { test as base, Desktop, expect } from './app.ts';

class SharedApp extends Desktop {
  #isRunning = false;

  override async launch(files: string[] = []) {
    await super.launch(files);
    await this.app.evaluate(({ dialog }) => void (globalThis.realDialogs = { ...dialog }));
    this.#isRunning = true;
    return this.page;
  }

  async showStart() {
    await (this.#isRunning ? this.page.reload() : this.launch());
    await this.page.getByText('Drop a file here').waitFor();
  }

  /** Closes the tabs, and forgets the settings, the recent files and the stand-ins for dialogs. The page's own state goes with a reload. */
  async clear() {
    const start = this.page.getByText('Drop a file here');
    const closeOne = async () => {
      await this.page.keyboard.press('Escape');
      await this.menu('closeTab');
      return start.isVisible();
    };
    await expect.poll(closeOne, { intervals: [20] }).toBe(true);
    await this.willAnswer('Clear');
    await this.menu('clearState');
    await this.page.getByText('Cleared the saved state.').first().waitFor({ state: 'attached' });
    await this.page.emulateMedia({ colorScheme: 'light' });
    await this.app.evaluate(({ clipboard, dialog }) => {
      clipboard.clear();
      Object.assign(dialog, globalThis.realDialogs);
      delete globalThis.questions;
    });
  }
}

export class SharingDesktop extends Desktop {
  readonly #shared: SharedApp;

  constructor(shared: SharedApp) {
    super();
    this.#shared = shared;
  }

  get isSharing() {
    return this.app !== undefined && this.app === this.#shared.app;
  }

  /** After `open` and a quit, it is the shared app that starts again. */
  override async launch(files: string[] = []) {
    if (!this.isSharing) return super.launch(files);
    await this.#shared.launch(files.map((file) => resolve(this.folder, file)));
    ({ app: this.app, page: this.page } = this.#shared);
    return this.page;
  }

  override path(name: string) {
    return this.isSharing && name.startsWith('.profile/') ? this.#shared.path(name) : super.path(name);
  }

  /** Opens files in an empty window. */
  async open(files: string[] = []) {
    await this.#shared.showStart();
    ({ app: this.app, page: this.page } = this.#shared);
    await this.add(files);
    if (files.length > 1) {
      // A launch shows the first of its files, and a running app the last.
      const tabs = this.page.getByRole('tablist', { name: 'Files' }).getByRole('tab');
      await expect(tabs).toHaveCount(files.length);
      await tabs.first().dispatchEvent('click');
    }
    return this.page;
  }

  /** Hands files over as a second instance does, without the cost of starting one. */
  async add(files: string[]) {
    await this.app.evaluate(
      ({ app }, files) => void app.emit('second-instance', {}, [], '', { files }),
      files.map((file) => resolve(this.folder, file)),
    );
  }
}

export const test = base.extend<{ desktop: SharingDesktop }, { shared: SharedApp }>({
  shared: [
    async ({ display: _display }, use) => {
      const shared = new SharedApp();
      await use(shared);
      await shared.quit();
      removeTemporary(shared.folder);
    },
    { scope: 'worker' },
  ],
  desktop: async ({ shared }, use, { errors }) => {
    const desktop = new SharingDesktop(shared);
    await use(desktop);
    if (!desktop.isSharing) await desktop.quit();
    // After a failure, Playwright starts a new worker, and so a new app.
    else if (errors.length === 0) await shared.clear();
    removeTemporary(desktop.folder);
    expect([...desktop.errors, ...shared.errors.splice(0)]).toEqual([]);
  },
});

export { expect };
