import { fileName, urlOf } from './address.ts';
import { openStore } from './open-store.ts';
import type { ObjectStore } from './store.ts';

export interface RemoteObject {
  store: ObjectStore;
  key: string;
  /** As users write it, with no secret. */
  url: string;
  /** Its path below the folder or the glob's fixed part, or else its last name. Messages use it. */
  name: string;
  /** Known where it was listed. */
  size?: number;
}

/** The one object that an address may name, whatever is in its name. It makes no request. */
export async function objectAt(address: string): Promise<RemoteObject> {
  const store = await openStore(address);
  return { store, key: store.service.key, url: urlOf(address), name: fileName(address) };
}
