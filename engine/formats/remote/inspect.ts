import type { Bytes } from '../../store/bytes.ts';
import { manyAt, withObjects } from '../listing/objects.ts';
import { objectAt } from '../../store/remote/object.ts';
import { withRemoteBytes } from '../../store/remote/remote-bytes.ts';

/** `use` gets no bytes for a folder or a glob, which may be huge and is listed later. */
export async function inspectAddress<T>(
  address: string,
  signal: AbortSignal | undefined,
  use: (bytes?: Bytes) => Promise<T>,
): Promise<T> {
  if (manyAt(await objectAt(address))) return use();
  return withObjects(address, { signal }, ({ named, objects: [object] }) =>
    named === 'object' && object ? withRemoteBytes(object, signal, use) : use(),
  );
}
