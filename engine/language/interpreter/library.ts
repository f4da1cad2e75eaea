// The registry, put together for look-up.
import { readArguments } from '../binding.ts';
import type { Context } from '../context.ts';
import type { Behaviour, Entry } from '../registry.ts';
import { Callable, PyObject, typeOf, type Arguments, type Value } from '../values.ts';
import { VOCABULARIES } from '../vocabularies.ts';

interface Library {
  /** By path, older names included. */
  entries: Map<string, { path: string; entry: Entry }>;
  /** The current names of each owner, with those of its namespaces. */
  members: Map<string, Set<string>>;
  behaviours: Map<string, Behaviour[]>;
}

let library: Library | undefined;

function assemble(): Library {
  const { entries, members, behaviours }: Library = { entries: new Map(), members: new Map(), behaviours: new Map() };
  const enrol = (path: string) => {
    const dot = path.lastIndexOf('.');
    if (dot < 0) return;
    const owner = path.slice(0, dot);
    members.set(owner, (members.get(owner) ?? new Set<string>()).add(path.slice(dot + 1)));
    enrol(owner);
  };
  for (const vocabulary of VOCABULARIES) {
    for (const [owner, named] of Object.entries(vocabulary.entries)) {
      for (const [name, entry] of Object.entries(named)) {
        const path = `${owner}.${name}`;
        entries.set(path, { path, entry });
        for (const older of entry.was ?? []) {
          if (!entries.has(`${owner}.${older}`)) entries.set(`${owner}.${older}`, { path, entry });
        }
        enrol(path);
      }
    }
    for (const [type, behaviour] of Object.entries(vocabulary.behaviours ?? {})) {
      behaviours.set(type, [...(behaviours.get(type) ?? []), behaviour]);
    }
  }
  return { entries, members, behaviours };
}

export const entryAt = (path: string) => (library ??= assemble()).entries.get(path);
export const membersOf = (owner: string): ReadonlySet<string> | undefined =>
  (library ??= assemble()).members.get(owner);
export const behavioursOf = (type: string): Behaviour[] => (library ??= assemble()).behaviours.get(type) ?? [];

/** A value's type, then its base. */
export const typesOf = (value: Value): string[] =>
  value instanceof PyObject && value.base ? [value.type, value.base] : [typeOf(value)];

/** An entry, ready to call. Its `name` is its path, without `builtins.`. */
export class BoundEntry extends Callable {
  readonly name: string;
  constructor(
    path: string,
    readonly entry: Entry,
    readonly self: Value,
  ) {
    super();
    this.name = path.replace(/^(builtins|excel)\./, '');
  }

  override key(): string {
    return this.name;
  }

  async call(args: Arguments, cx: Context): Promise<Value> {
    const callee = this.name.replace(/^(Expr|Frame)\./, '');
    return this.entry.lower(this.self, await readArguments(callee, this.entry.params ?? {}, args, cx), cx);
  }
}
