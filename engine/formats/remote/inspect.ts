import type { Bytes } from '../../store/bytes.ts';
import { manyAt, withObjects } from '../listing/objects.ts';
import { objectAt, type RemoteObject } from '../../store/remote/object.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { sqlite } from '../sqlite/format.ts';

/** A database's own library opens it, so it is downloaded first. */
async function wholeIfNeeded<T>(
  object: RemoteObject,
  bytes: Bytes,
  signal: AbortSignal | undefined,
  use: (bytes: Bytes) => Promise<T>,
): Promise<T> {
  const start = await bytes.read(0, 16);
  if (!(await sqlite.sniff?.(start, bytes))) return use(bytes);
  return withBytes((await (await import('./copies.ts')).copyOf(object, signal)).path, bytes.name, use);
}

/** `use` gets no bytes for a folder or a glob, which may be huge and is listed later. */
export async function inspectAddress<T>(
  address: string,
  signal: AbortSignal | undefined,
  use: (bytes?: Bytes) => Promise<T>,
): Promise<T> {
  if (manyAt(await objectAt(address))) return use();
  return withObjects(address, { signal }, ({ named, objects: [object] }) =>
    named === 'object' && object
      ? withRemoteBytes(object, signal, (bytes) => wholeIfNeeded(object, bytes, signal, use))
      : use(),
  );
}
