import type { BrowserWindow } from 'electron';
import { connect, type Caller } from '../engine/protocol/channel.ts';
import type { Opened, PageCalls } from '../engine/protocol/main-calls.ts';
import { pageWire } from './window.ts';

/** How long the page's first paint waits for a head, before it shows the start screen instead. */
const FIRST_HEAD_MS = 400;

/** The way to the page, which holds new tabs back, in order, until the page is there to take them. */
export class Page {
  #call?: Caller<PageCalls>;
  #listening = false;
  #waiting: Promise<Opened>[] = [];
  #delivered = Promise.resolve();

  attach(window: BrowserWindow): void {
    this.#call = connect<PageCalls>(pageWire(window));
    window.webContents.on('render-process-gone', () => (this.#listening = false));
    window.on('closed', () => (this.#listening = false));
  }

  tell<K extends keyof PageCalls>(name: K, news: PageCalls[K]['ask']): void {
    if (this.#listening) this.#call?.(name, news).catch(() => {});
  }

  addTab(tab: Promise<Opened>): void {
    if (!this.#listening) return void this.#waiting.push(tab);
    this.#delivered = this.#delivered.then(async () => this.tell('opened', [await tab]));
  }

  /** The tabs that are ready for the page's first paint. Slower ones follow by themselves. */
  async start(): Promise<Opened[]> {
    const late = new Promise<undefined>((done) => setTimeout(done, FIRST_HEAD_MS, undefined));
    const ready: Opened[] = [];
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      const tab = await Promise.race([next, late]);
      if (!tab) break;
      ready.push(tab);
      void this.#waiting.shift();
    }
    this.#listening = true;
    for (const tab of this.#waiting.splice(0)) this.addTab(tab);
    return ready;
  }
}
