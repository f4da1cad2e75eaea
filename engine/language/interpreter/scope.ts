import { nearest } from '../../model/nearest.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Node } from '../syntax/tree.ts';
import type { Value } from '../values.ts';
import { memberAt } from './attributes.ts';
import { DefinedFunction } from './defined-function.ts';
import { membersOf } from './library.ts';
import { Namespace } from '../namespace.ts';
import { DEFINITIONS } from '../definitions.ts';
import type { Session } from './session.ts';

/** What an excerpt may use without importing it, and the path that each name stands for. */
export const PRELUDE: ReadonlyMap<string, string> = new Map([
  ['pl', 'pl'],
  ['cs', 'cs'],
  ['np', 'np'],
  ['math', 'math'],
  ['date', 'datetime.date'],
  ['time', 'datetime.time'],
  ['datetime', 'datetime.datetime'],
  ['timedelta', 'datetime.timedelta'],
  ['ZoneInfo', 'zoneinfo.ZoneInfo'],
]);

const HOST_NAMES = /^(eval|exec|compile|input|globals|locals|vars|breakpoint|setattr|__import__|pd|os|sys)$/;

/** The names of a script, a function or a comprehension. */
export class Scope {
  readonly names = new Map<string, Value>();
  /**
   * A cache of the expressions that nodes gave, for code in which a node always gives the same. Inner scopes do not
   * share it.
   */
  expressions?: WeakMap<Node, Value>;
  /** Names that `global` or `nonlocal` has tied to an outer scope. */
  readonly #tied = new Map<string, Scope>();

  constructor(
    readonly session: Session,
    readonly outer?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.session, this);
  }

  #holder(name: string): Scope | undefined {
    return this.#tied.get(name) ?? (this.names.has(name) ? this : this.outer && this.outer.#holder(name));
  }

  #top(): Scope {
    return this.outer ? this.outer.#top() : this;
  }

  visible(): Map<string, Value> {
    return new Map([...(this.outer?.visible() ?? []), ...this.names]);
  }

  tie(name: string, to: 'global' | 'nonlocal'): void {
    this.#tied.set(name, (to === 'nonlocal' && this.#holder(name)) || this.#top());
  }

  set(name: string, value: Value): void {
    (this.#tied.get(name) ?? this).names.set(name, value);
  }

  async get(name: string): Promise<Value> {
    const own = this.#holder(name)?.names.get(name);
    if (own !== undefined) return own;
    const recipes = this.session.setting.functions?.get(name);
    if (recipes) return recipes;
    if (name === '__name__') return '__main__';
    const path = PRELUDE.get(name);
    if (path !== undefined) return this.session.lookUp(path);
    const definition = DEFINITIONS.get(name);
    if (definition !== undefined) return new DefinedFunction(name, definition, new Scope(this.session));
    const builtin = await memberAt(`builtins.${name}`, null, this.session);
    if (builtin !== undefined && !(builtin instanceof Namespace)) return builtin;
    if (HOST_NAMES.test(name)) {
      const instead = 'Use Polars’ own functions, such as pl.scan_csv and write_csv.';
      throw new ProblemError({ kind: 'unsupported', what: `“${name}”`, instead });
    }
    const known = [...this.visible().keys(), ...PRELUDE.keys(), ...(membersOf('builtins') ?? [])];
    throw new ProblemError({ kind: 'unknown-name', name, nearest: nearest(name, known) });
  }
}
