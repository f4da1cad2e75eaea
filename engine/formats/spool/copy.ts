/** Below this, a loop beats the call into the runtime. */
export const SHORT = 48;

/** Gives the position after the copy. */
export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): number {
  if (end - start > SHORT) to.set(new Uint8Array(from.buffer, from.byteOffset + start, end - start), at);
  else for (let source = start, target = at; source < end;) to[target++] = from[source++] as number;
  return at + end - start;
}
