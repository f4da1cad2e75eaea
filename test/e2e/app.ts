// The real app, with a folder, a profile and a cache of its own for each test.
import { _electron, test as base, expect, type ElectronApplication, type Page } from '@playwright/test';
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { lacksDisplay, startDisplay } from '../../scripts/install/linux.mjs';
import { makeTemporary, removeTemporary } from '../temporary.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const ELECTRON: string = createRequire(import.meta.url)('electron');
const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/**
 * The inspector breaks into whatever main is running, and holds the result weakly until that ends, so a garbage
 * collection can lose it. This makes each `evaluate` wait for a turn of the event loop.
 */
function evaluateInTurn(app: ElectronApplication) {
  const evaluate = app.evaluate.bind(app);
  app.evaluate = (run, value) =>
    // eslint-disable-next-line no-new-func -- Playwright sends a function as its source, so no closure can wrap it.
    evaluate(new Function('...given', `return new Promise(setImmediate).then(() => (${run})(...given))`), value);
}

export class Desktop {
  readonly folder = makeTemporary('e2e');
  /** Extra certificates would slow the start of each process, and the app is sent only to loopback. */
  readonly env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    SKIMSHEET_CACHE: this.path('.cache'),
    SKIMSHEET_ANSWERS: this.path('.data'),
  };
  readonly flags = [...SANDBOX_FLAGS, `--user-data-dir=${this.path('.profile')}`];
  /** What the page threw or logged as an error. A test fails if there is any. */
  readonly errors: string[] = [];
  app!: ElectronApplication;
  page!: Page;

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  /** Starts the app from the checkout, or the packaged `program`. */
  async launch(files: string[] = [], program?: string) {
    const args = [...this.flags, ...(program ? [] : [ROOT]), ...files];
    this.app = await _electron.launch({ executablePath: program, args, cwd: this.folder, env: this.env });
    evaluateInTurn(this.app);
    this.page = await this.app.firstWindow();
    this.page.on('pageerror', (error) => this.errors.push(error.message));
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    return this.page;
  }

  /** What a double-click does while the app is running. */
  async launchAgain(files: string[]) {
    await promisify(execFile)(ELECTRON, [...this.flags, ROOT, ...files], { cwd: this.folder, env: this.env });
  }

  /** Drags real files onto the window, as the system does. */
  async drop(files: string[], { x = 300, y = 300, modifiers = 0 } = {}) {
    const browser = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    const send = (type: 'dragEnter' | 'dragOver' | 'drop') =>
      browser.send('Input.dispatchDragEvent', { type, x, y, modifiers, data });
    // These are only queued, and a drop counts only once the page has accepted the drag.
    const zone = this.page.getByText(/Open (each file )?in a (new )?tab/);
    await expect(() => send('dragEnter').then(() => zone.waitFor({ timeout: 1000 }))).toPass({ timeout: 30_000 });
    await send('dragOver');
    await send('drop');
    await zone.waitFor({ state: 'hidden' });
    await browser.detach();
  }

  /** The system's dialogs cannot be driven, so these stand in for the user's choice in them. */
  async willSaveAs(name: string) {
    await this.app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, this.path(name));
  }

  async willOpen(filePaths: string[]) {
    await this.app.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
    }, filePaths);
  }

  async willAnswer(button: string) {
    await this.app.evaluate(({ dialog }, button) => {
      dialog.showMessageBoxSync = (_window, { message, buttons }) => {
        (globalThis.questions ??= []).push(message);
        return buttons.indexOf(button);
      };
    }, button);
  }

  /** What `willAnswer` has answered. */
  questions() {
    return this.app.evaluate(() => globalThis.questions);
  }

  /** Clicks a command's item in the native menu. */
  async menu(command: string) {
    await this.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.click(), command);
  }

  clipboard() {
    return this.app.evaluate(({ clipboard }) => clipboard.readText());
  }

  processes(name: 'Skimsheet engine' | 'Skimsheet job') {
    return this.app.evaluate(
      ({ app }, name) => app.getAppMetrics().flatMap((metric) => (metric.name === name ? metric.pid : [])),
      name,
    );
  }

  async quit() {
    await this.willAnswer('Close Anyway').catch(() => {});
    await this.app?.close().catch(() => {});
  }
}

export async function provideDisplay() {
  if (lacksDisplay()) process.env.DISPLAY = await startDisplay();
}

export const test = base.extend<{ desktop: Desktop }, { display: undefined }>({
  display: [({ playwright: _playwright }, use) => provideDisplay().then(use), { scope: 'worker', auto: true }],
  desktop: async ({ playwright: _playwright }, use) => {
    const desktop = new Desktop();
    await use(desktop);
    await desktop.quit();
    removeTemporary(desktop.folder);
    expect(desktop.errors).toEqual([]);
  },
});

/** Whether the release tests are running this test. `npm test` runs only a part of some. */
export const inFull = () => test.info().project.name !== 'app';

/** A step that `npm test` leaves out: a variant of one that it runs, such as one more restart, or one on a large file. */
export async function releaseStep(title: string, body: () => Promise<void>) {
  if (inFull()) await test.step(title, body);
}

export { expect };
