import type { BrowserWindow } from 'electron';
import { connect, type Caller } from '../engine/model/channel.ts';
import type { Command } from '../engine/model/commands.ts';
import type { Opened, PageCalls } from '../engine/model/main-calls.ts';
import { pageWire } from './window.ts';

/** How long the page's first paint waits for a head, before it shows the start screen instead. */
const FIRST_HEAD_MS = 400;

/** How long restored tabs wait to learn whether the launch has opened one of them again. */
const FIRST_TABS_MS = 3000;

interface PendingTab {
  tab: Promise<Opened>;
  name: string;
  /** Aborted when the user stops waiting. */
  unwanted?: AbortController;
}

const after = (ms: number): Promise<undefined> => new Promise((done) => setTimeout(done, ms, undefined));

/** Main's connection to the page. It queues new tabs, in order, until the page is ready for them. */
export class PageLink {
  #call?: Caller<PageCalls>;
  #listening = false;
  #waiting: PendingTab[] = [];
  #command?: Command;
  #first: Promise<Opened>[] = [];
  readonly #discard: (tab: Opened) => void;
  #delivered = Promise.resolve();

  /** `discard` is given a tab that the user stopped waiting for. */
  constructor(discard: (tab: Opened) => void) {
    this.#discard = discard;
  }

  attach(window: BrowserWindow): void {
    this.#call = connect<PageCalls>(pageWire(window));
    window.webContents.on('render-process-gone', () => (this.#listening = false));
    window.on('closed', () => (this.#listening = false));
  }

  tell<K extends keyof PageCalls>(name: K, news: PageCalls[K]['ask']): void {
    if (this.#listening) this.#call?.(name, news).catch(() => {});
  }

  /** With no page, the last command waits for the next one. */
  command(command: Command): void {
    if (this.#listening) this.tell('command', command);
    else this.#command = command;
  }

  addTab(tab: Promise<Opened>, name: string, unwanted?: AbortController): void {
    if (!this.#listening) return void this.#waiting.push({ tab, name, unwanted });
    const wanted = this.#unlessCancelled({ tab, name, unwanted });
    this.#delivered = this.#delivered.then(async () => {
      const opened = await wanted;
      if (opened) this.tell('opened', [opened]);
    });
  }

  /** Waits for a tab, while the page shows its progress. Undefined if the user cancels it. */
  async #unlessCancelled({ tab, name, unwanted }: PendingTab): Promise<Opened | undefined> {
    const ready = new AbortController();
    const cancelled = this.#call?.('opening', { name }, { signal: ready.signal }).catch(() => tab) ?? tab;
    const opened = await Promise.race([tab, cancelled]).finally(() => ready.abort());
    if (opened) return opened;
    unwanted?.abort();
    void tab.then(this.#discard);
    return undefined;
  }

  /** The tabs that are ready for the page's first paint. Slower ones follow by themselves. */
  async start(): Promise<{ opened: Opened[]; withFiles: boolean; command?: Command }> {
    const late = after(FIRST_HEAD_MS);
    const opened: Opened[] = [];
    this.#first = this.#waiting.map(({ tab }) => tab);
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      const tab = await Promise.race([next.tab, late]);
      if (!tab) break;
      opened.push(tab);
      void this.#waiting.shift();
    }
    this.#listening = true;
    for (const { tab, name, unwanted } of this.#waiting.splice(0)) this.addTab(tab, name, unwanted);
    const command = this.#command;
    this.#command = undefined;
    return { opened, withFiles: this.#first.length > 0, command };
  }

  /** The tabs that the page was started for. */
  async firstTabs(): Promise<Opened[]> {
    const late = after(FIRST_TABS_MS);
    const tabs = await Promise.all(this.#first.splice(0).map((tab) => Promise.race([tab, late])));
    return tabs.filter((tab) => tab !== undefined);
  }
}
