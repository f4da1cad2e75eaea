import { createHash } from 'node:crypto';
import { stringify, type Json } from './json.ts';

const known = new WeakMap<object, string>();

const hashOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32);

function contentOf(json: Json & object): string | Uint8Array {
  if (json instanceof Uint8Array) return json;
  if (Array.isArray(json)) return `[${json.map(part).join()}]`;
  const entries: [string, Json | undefined][] = json instanceof Map ? [...json] : Object.entries(json);
  return `{${entries.flatMap(([key, item]) => (item === undefined ? [] : JSON.stringify(key) + part(item))).join()}}`;
}

function part(json: Json): string {
  return typeof json === 'object' && json !== null ? `#${fingerprint(json)}` : stringify(json);
}

/** A hash that is equal for equal plans or expressions, in any process. A part that is shared is hashed once. */
export function fingerprint(json: Json): string {
  if (typeof json !== 'object' || json === null) return hashOf(stringify(json));
  const hash = known.get(json) ?? hashOf(contentOf(json));
  known.set(json, hash);
  return hash;
}
