import type { Page } from './pages.ts';

/** Holds pages up to a number of bytes, and drops the longest unused first. */
export class PageCache {
  readonly #pages = new Map<string, Page>();
  readonly #limit: number;
  #bytes = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  peek(key: string): Page | undefined {
    return this.#pages.get(key);
  }

  /** Like `peek`, but counts as a use. */
  use(key: string): Page | undefined {
    const page = this.#pages.get(key);
    if (page) this.put(key, page);
    return page;
  }

  put(key: string, page: Page): void {
    this.#drop(key);
    for (const oldest of this.#pages.keys()) {
      if (this.#bytes + page.bytes <= this.#limit) break;
      this.#drop(oldest);
    }
    this.#pages.set(key, page);
    this.#bytes += page.bytes;
  }

  dropView(view: number): void {
    for (const key of this.#pages.keys()) if (key.startsWith(`${view}:`)) this.#drop(key);
  }

  #drop(key: string): void {
    this.#bytes -= this.#pages.get(key)?.bytes ?? 0;
    this.#pages.delete(key);
  }
}
