import { nearest } from '../model/nearest.ts';
import { ProblemError } from '../model/problem.ts';
import type { Context } from './context.ts';
import type { Param } from './params.ts';
import type { Params } from './registry.ts';
import { glimpse } from './repr.ts';
import { Dict, Tuple, type Arguments, type Value } from './values.ts';

export type Slot = Param<unknown>['traits'] & { name: string };

/** Gives each parameter its argument, by Python's rules. */
export function bind(callee: string, slots: readonly Slot[], args: Arguments, cx: Context): Map<string, Value> {
  const bound = new Map<string, Value>();
  const end = slots.findIndex(({ takes }) => takes !== undefined);
  const leading = end < 0 ? slots : slots.slice(0, end);
  leading.slice(0, args.positional.length).forEach(({ name }, at) => bound.set(name, args.positional[at] ?? null));
  const rest = slots.find(({ takes }) => takes === 'rest');
  if (rest) bound.set(rest.name, new Tuple(args.positional.slice(leading.length)));
  else if (args.positional.length > leading.length) {
    throw new ProblemError({ kind: 'extra-arguments', callee, most: leading.length, found: args.positional.length });
  }

  const plain = slots.filter(({ takes }) => takes === undefined);
  const [keywords, others] = [slots.find(({ takes }) => takes === 'keywords'), new Dict()];
  if (keywords) bound.set(keywords.name, others);
  for (const [name, value] of args.named) {
    const slot = plain.find((slot) => slot.name === name) ?? plain.find(({ older }) => older?.includes(name));
    if (slot && bound.has(slot.name)) throw new ProblemError({ kind: 'repeated-argument', callee, name: slot.name });
    if (slot && slot.name !== name) cx.notice({ kind: 'older-spelling', old: name, now: slot.name });
    if (slot) bound.set(slot.name, value);
    else if (keywords) others.set(name, value);
    else {
      const known = plain.map((slot) => slot.name);
      throw new ProblemError({ kind: 'unknown-argument', callee, name, nearest: nearest(name, known), known });
    }
  }

  for (const { name, fallback } of plain) {
    if (bound.has(name)) continue;
    if (fallback === undefined) throw new ProblemError({ kind: 'missing-argument', callee, name });
    bound.set(name, fallback);
  }
  return bound;
}

/** Binds an entry's arguments, and reads each by its type. */
export async function readArguments(callee: string, params: Params, args: Arguments, cx: Context) {
  const declared = Object.entries(params);
  const slots = declared.map(([name, { traits }]) => ({ name, ...traits }));
  const bound = bind(callee, slots, args, cx);
  const read: Record<string, unknown> = {};
  for (const [name, param] of declared) {
    const value = bound.get(name) ?? null;
    read[name] = await param.read(value, cx);
    if (read[name] === undefined) {
      throw new ProblemError({ kind: 'bad-argument', callee, name, wants: param.wants, found: glimpse(value) });
    }
  }
  return read;
}
