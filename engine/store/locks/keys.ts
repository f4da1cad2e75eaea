// The keys of encrypted workbooks. A password is turned into one where it was typed, and goes no further.
import { hash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { ProblemError } from '../../model/problem.ts';
import { cacheError } from '../cache-folder.ts';
import { sweepCache } from '../cache-sweep.ts';
import { scratchFolder } from '../cache.ts';
import { leaseIn } from '../leases.ts';
import type { Lock, TryPassword } from './lock.ts';
import { keyHolder, type Keys } from './source.ts';

/** Excel encrypts a workbook that is only protected from changes with this, and opens it without asking. */
const EXCELS_OWN = 'VelvetSweatshop';

interface Known {
  tryPassword: TryPassword;
  /** Settles once Excel's own password has been tried. */
  ownKey?: Promise<Buffer | undefined>;
  key?: Buffer;
  lease?: ReturnType<typeof scratchFolder>;
}

/** The locks that this process has seen, by `idOf`. */
const known = new Map<string, Known>();
/** Several files may ask at once, and one prompt can be shown at a time. */
let asking: Promise<unknown> = Promise.resolve();

const idOf = ({ header }: Lock): string => hash('sha256', header);

async function meet(lock: Lock): Promise<Known> {
  const tryPassword =
    lock.locks === 'package'
      ? (await import('./package.ts')).packagePasswords(lock)
      : (await import('./rc4.ts')).recordPasswords(lock);
  const entry = known.get(idOf(lock)) ?? { tryPassword };
  known.set(idOf(lock), entry);
  return entry;
}

/** Keeps the key if the password is that of the lock which a `needs-password` problem named. */
export async function unlock(id: string, password: string): Promise<boolean> {
  const entry = known.get(id);
  const key = await entry?.tryPassword(password);
  if (entry && key) entry.key = key;
  return key !== undefined;
}

async function findKey(lock: Lock): Promise<Buffer> {
  const [entry, id, { file }] = [await meet(lock), idOf(lock), lock];
  const { given, ask } = keyHolder;
  if (!entry.key && given !== undefined) await unlock(id, given);
  const key = entry.key ?? (await (entry.ownKey ??= entry.tryPassword(EXCELS_OWN)));
  if (key) return key;
  let isWrong = given !== undefined;
  for await (const password of isWrong ? [] : (ask?.(file) ?? [])) {
    if (await unlock(id, password)) return findKey(lock);
    isWrong = true;
  }
  throw new ProblemError({ kind: isWrong ? 'wrong-password' : 'needs-password', file, lock: id });
}

export const ownKeys: Keys = {
  keyOf(lock) {
    const key = asking.then(() => findKey(lock));
    asking = key.catch(() => {});
    return key;
  },
  async leaseOf(lock) {
    await ownKeys.keyOf(lock);
    const entry = await meet(lock);
    if (!entry.key && (await entry.ownKey)) return null;
    if (!entry.key) throw new ProblemError({ kind: 'cancelled' });
    entry.lease ??= scratchFolder().then(async (folder) => {
      await writeFile(leaseIn(folder.path), '').catch((error: unknown) => Promise.reject(cacheError(error)));
      return folder;
    });
    return leaseIn((await entry.lease).path);
  },
};

export const keyOf = async (lock: Lock): Promise<Buffer> =>
  Buffer.from(await (keyHolder.parent ?? ownKeys).keyOf(lock));

/**
 * The lease: the file that must exist for as long as anything cached from the workbook does. Null where no password is
 * needed.
 */
export const leaseOf = (lock: Lock): Promise<string | null> => (keyHolder.parent ?? ownKeys).leaseOf(lock);

/** After this, a sweep removes from the cache whatever was read with these keys. */
export async function endLeases(ids: Iterable<string> = known.keys()): Promise<void> {
  for (const entry of [...ids].flatMap((id) => known.get(id) ?? [])) {
    const { lease } = entry;
    entry.lease = undefined;
    await lease?.then(
      ({ remove }) => remove(),
      () => {},
    );
  }
}

export async function forgetKeys(ids: string[]): Promise<void> {
  for (const entry of ids.flatMap((id) => known.get(id) ?? [])) entry.key = undefined;
  await endLeases(ids);
  await sweepCache();
}
