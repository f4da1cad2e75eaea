// The paths that the user chose. The page knows each by a handle, so it can name no other.
import { basename } from 'node:path';
import type { Located } from '../engine/model/host-calls.ts';
import { ProblemError } from '../engine/model/problem.ts';
import type { Handle } from '../engine/model/recipe.ts';
import { isUrl } from '../engine/store/remote/address.ts';
import { loginEnvironment } from './login-environment.ts';
import { GONE, isFile, stampOf } from './stamp.ts';

const POLL_MS = 1000;

interface Readable extends Located {
  single: boolean;
  /** The stamp when we last looked. */
  seen: string;
  timer?: NodeJS.Timeout;
}

export interface GrantedTarget {
  path: string;
  /** The user confirmed that it may be replaced. */
  overwrite: boolean;
}

const refused = (): ProblemError =>
  new ProblemError({ kind: 'refused-message', detail: 'it names no file that you chose' });

export class Grants {
  readonly #readable = new Map<Handle, Readable>();
  /** Granted, but not yet looked at. */
  readonly #later = new Map<Handle, string>();
  readonly #targets = new Map<Handle, GrantedTarget & { used: boolean }>();
  readonly #changed: (file: Handle, gone: boolean) => void;
  #last = 0;

  constructor(changed: (file: Handle, gone: boolean) => void) {
    this.#changed = changed;
  }

  async #look(file: Handle, grant: Readable): Promise<void> {
    const now = await stampOf(grant.path);
    const news = now !== grant.seen && (grant.seen === grant.stamp || (now === GONE) !== (grant.seen === GONE));
    grant.seen = now;
    if (news && now !== grant.stamp && this.#readable.has(file)) this.#changed(file, now === GONE);
  }

  // Polled, because the system's notices miss network drives and a file that is replaced by a rename.
  #watch(file: Handle, grant: Readable, wait: number): void {
    grant.timer = setTimeout(async () => {
      const started = Date.now();
      await this.#look(file, grant);
      if (this.#readable.has(file)) this.#watch(file, grant, Math.max(POLL_MS, 20 * (Date.now() - started)));
    }, wait).unref();
  }

  async allowReading(path: string): Promise<Handle> {
    const file = this.allowLater(path);
    await this.#firstLook(file, path);
    return file;
  }

  /** For a restored tab, whose file is left alone until the handle is used. */
  allowLater(path: string): Handle {
    this.#later.set(++this.#last, path);
    return this.#last;
  }

  async #firstLook(file: Handle, path: string): Promise<void> {
    // A URL's credentials may come from the login shell's variables.
    if (isUrl(path)) await loginEnvironment();
    // A server is not polled. Each grant of a URL has a stamp of its own, so that a reload asks the server again.
    const [stamp, single] = isUrl(path) ? [`grant ${file}`, false] : await Promise.all([stampOf(path), isFile(path)]);
    const grant = { path, stamp, single, seen: stamp };
    if (!this.#later.delete(file)) return;
    this.#readable.set(file, grant);
    if (!isUrl(path)) this.#watch(file, grant, POLL_MS);
  }

  allowWriting(target: GrantedTarget): Handle {
    this.#targets.set(++this.#last, { ...target, used: false });
    return this.#last;
  }

  #grantOf(file: Handle): Readable {
    const grant = this.#readable.get(file);
    if (!grant) throw refused();
    return grant;
  }

  pathOf(file: Handle): string {
    return this.#later.get(file) ?? this.#grantOf(file).path;
  }

  /** The state of a file when it was opened, if it has been. */
  stampOf(file: Handle): string | undefined {
    return this.#readable.get(file)?.stamp;
  }

  /** For showing a source or a target in its folder. */
  placeOf(file: Handle): string {
    return this.#targets.get(file)?.path ?? this.pathOf(file);
  }

  /** Fails if the file is not as it was opened. A folder is as it was last polled, since looking again is slow. */
  async locate(file: Handle): Promise<Located> {
    if (this.#later.has(file)) await this.#firstLook(file, this.pathOf(file));
    const grant = this.#grantOf(file);
    if (grant.single) await this.#look(file, grant);
    const { path, stamp, seen } = grant;
    if (seen === stamp) return { path, stamp };
    throw new ProblemError({ kind: seen === GONE ? 'missing-file' : 'changed-file', file: basename(path) });
  }

  /** One choice in the dialog allows one export. */
  claimTarget(file: Handle): GrantedTarget {
    const target = this.#targets.get(file);
    if (!target || target.used) throw refused();
    target.used = true;
    return { path: target.path, overwrite: target.overwrite };
  }

  release(files: Iterable<Handle>): void {
    for (const file of files) {
      clearTimeout(this.#readable.get(file)?.timer);
      this.#readable.delete(file);
      this.#later.delete(file);
      this.#targets.delete(file);
    }
  }

  releaseAll(): void {
    this.release([...this.#readable.keys(), ...this.#later.keys(), ...this.#targets.keys()]);
  }
}
