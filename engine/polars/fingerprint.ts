import { hash } from 'node:crypto';
import { stringify, type Json } from './json.ts';

/** A part whose text is no longer than this is not hashed, which spares a wide plan most of its hashing. */
const SHORT = 400;

const known = new WeakMap<object, string>();

const hashOf = (content: string | Uint8Array): string => `#${hash('sha256', content).slice(0, 32)}`;

function spellingOf(json: Json): string {
  if (typeof json !== 'object' || json === null) return stringify(json);
  let spelling = known.get(json);
  if (spelling) return spelling;
  // Plain loops take one frame of the stack for each level of a deep plan.
  if (json instanceof Uint8Array) spelling = `b${hashOf(json)}`;
  else if (Array.isArray(json)) {
    spelling = '[';
    for (const item of json as Json[]) spelling += `${spellingOf(item)},`;
    spelling += ']';
  } else {
    spelling = '{';
    const members: Iterable<[string, Json | undefined]> = json instanceof Map ? json : Object.entries(json);
    for (const [key, item] of members)
      if (item !== undefined) spelling += `${JSON.stringify(key)}:${spellingOf(item)},`;
    spelling += '}';
  }
  if (spelling.length > SHORT) spelling = hashOf(spelling);
  // Spelling a leaf again is quicker than remembering it.
  if (spelling.length > 30) known.set(json, spelling);
  return spelling;
}

/** A hash that is equal for equal plans or expressions, in any process. A part that is shared is hashed once. */
export const fingerprint = (json: Json): string => hashOf(spellingOf(json)).slice(1);
