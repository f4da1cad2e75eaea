// A function of the system for which Node has no call of its own.
import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';

export type NativeCall = (...values: (number | ArrayBufferView)[]) => number;

const bound = new Map<string, NativeCall>();

/** The function with this C prototype, from a library of the system or else from those that this process has loaded. */
export function nativeCall(prototype: string, library: string | null = null): NativeCall {
  let call = bound.get(prototype);
  if (!call) {
    const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
    bound.set(prototype, (call = koffi.load(library).func(prototype) as NativeCall));
  }
  return call;
}
