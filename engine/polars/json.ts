/** A `Map` is an object whose keys are users' names: a plain one would reorder `2024` and swallow `__proto__`. */
export type Json =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | readonly Json[]
  | ReadonlyMap<string, Json>
  | { readonly [key: string]: Json | undefined };

/** Unlike `JSON.stringify`, this keeps 64-bit integers exact and refuses what JSON would turn into null. */
export function stringify(value: Json): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError(`a plan cannot hold ${value}`);
  if (Object.is(value, -0)) return '-0.0';
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  if (value instanceof Uint8Array) return `[${value.join()}]`;
  if (Array.isArray(value)) return `[${value.map(stringify).join(',')}]`;
  let members = '';
  const entries: Iterable<[string, Json | undefined]> = value instanceof Map ? value : Object.entries(value);
  for (const [key, item] of entries)
    if (item !== undefined) members += `${members && ','}${JSON.stringify(key)}:${stringify(item)}`;
  return `{${members}}`;
}
