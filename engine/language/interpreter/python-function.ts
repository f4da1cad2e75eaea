// A Python function inside a plan. The plan holds its id, and the job that compiled the plan holds the function.
import { Closure } from './closure.ts';
import { Scope } from './scope.ts';
import type { Session } from './session.ts';
import { Dict, PySet, type Callable, type Value } from '../values.ts';
import { batchCallsIn } from '../../polars/markers/marker.ts';
import type { Frame } from '../../polars/frame.ts';
import type { JobContext } from './job-context.ts';
import { PartialCall } from '../partial.ts';
import type { PythonSettings } from '../python-settings.ts';

export interface PythonFunction {
  callee: Callable;
  session: Session;
  pinned?: boolean;
}

/** A copy that no later statement can change. */
function copyOf<T extends Value | Scope>(value: T, seen: Map<unknown, unknown>): T {
  if (seen.has(value)) return seen.get(value) as T;
  /** Registers an empty copy before filling it, since a container may hold itself. */
  const filled = <Copy>(empty: Copy, fill: (empty: Copy) => void): T => {
    seen.set(value, empty);
    fill(empty);
    return seen.get(value) as T;
  };
  if (Array.isArray(value))
    return filled<Value[]>([], (list) => value.forEach((item) => list.push(copyOf(item, seen))));
  if (value instanceof PySet) return filled(new PySet([]), (set) => value.members.forEach((item) => set.add(item)));
  if (value instanceof Dict)
    return filled(new Dict(), (dict) => value.entries().forEach(([key, item]) => dict.set(key, copyOf(item, seen))));
  if (value instanceof Scope) {
    const empty = new Scope(value.session, value.outer && copyOf(value.outer, seen));
    return filled(empty, (scope) => value.names.forEach((item, name) => scope.set(name, copyOf(item, seen))));
  }
  if (value instanceof PartialCall) {
    const positional = value.given.positional.map((item) => copyOf(item, seen));
    const named = new Map([...value.given.named].map(([name, item]) => [name, copyOf(item, seen)]));
    return filled(new PartialCall(copyOf(value.callee, seen), { positional, named }), () => {});
  }
  if (!(value instanceof Closure)) return value;
  return filled(new Closure(value.name, value.slots, value.body, copyOf(value.scope, seen)), () => {});
}

/** Python computes a DataFrame at once. Where ours stays a plan, its functions must see their names as they are now. */
export function pinFunctions(frame: Frame, job: JobContext): Frame {
  for (const { name, settings } of batchCallsIn(frame)) {
    const live = name === 'python' && job.pythonFunctions.get((settings as PythonSettings).id);
    if (live && !live.pinned) Object.assign(live, { callee: copyOf(live.callee, new Map()), pinned: true });
  }
  return frame;
}
