import { isDatabaseUrl } from '../engine/model/typed-url.ts';
import { fileName } from '../engine/store/remote/address.ts';

const keys = () => import('../engine/store/locks/keys.ts');

/** Keeps the key of an encrypted workbook while a tab has that file open. The password itself is never kept. */
export class Passwords {
  /** For each lock that has been opened, the paths that it was opened for. */
  readonly #paths = new Map<string, string[]>();
  #forgetting: Promise<unknown> = Promise.resolve();

  /**
   * `paths` are all that the tab reads. A workbook that was found in a folder is not among them, and then its key is
   * kept for them all.
   */
  async unlock(
    { lock, file, password }: Record<'lock' | 'file' | 'password', string>,
    paths: string[],
  ): Promise<boolean> {
    // A password goes only to a server that the user has opened.
    if (isDatabaseUrl(lock))
      return (
        paths.includes(lock) && (await import('../engine/formats/postgres/sign-in.ts')).tryPassword(lock, password)
      );
    if (!(await (await keys()).unlock(lock, password))) return false;
    const named = paths.filter((path) => fileName(path) === file);
    this.#paths.set(lock, named.length > 0 ? named : paths);
    return true;
  }

  /** Forgets every other key, and removes from the cache what was read with it. */
  keepFor(open: string[]): Promise<unknown> {
    const closed = [...this.#paths].flatMap(([lock, paths]) => (paths.some((path) => open.includes(path)) ? [] : lock));
    for (const lock of closed) this.#paths.delete(lock);
    if (closed.length > 0)
      this.#forgetting = Promise.allSettled([this.#forgetting, keys().then(({ forgetKeys }) => forgetKeys(closed))]);
    return this.#forgetting;
  }
}
