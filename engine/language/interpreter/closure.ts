import { bind, type Slot } from '../binding.ts';
import type { Context } from '../context.ts';
import type { Parameter, Statement } from '../syntax/tree.ts';
import { Callable, type Arguments, type Value } from '../values.ts';
import { evaluate } from './evaluate.ts';
import { execute } from './execute.ts';
import type { Scope } from './scope.ts';

/** A `def` or a `lambda`, with the names that it can see. */
export class Closure extends Callable {
  constructor(
    readonly name: string,
    readonly slots: readonly Slot[],
    readonly body: readonly Statement[],
    readonly scope: Scope,
  ) {
    super();
  }

  async call(args: Arguments, cx: Context): Promise<Value> {
    const scope = this.scope.inner();
    for (const [name, value] of bind(this.name, this.slots, args, cx)) scope.set(name, value);
    return (await execute(this.body, scope))?.value ?? null;
  }
}

export async function closureOf(name: string, params: Parameter[], body: Statement[], scope: Scope): Promise<Closure> {
  const slots: Slot[] = [];
  for (const param of params)
    slots.push({ ...param, fallback: param.fallback && (await evaluate(param.fallback, scope)) });
  return new Closure(name, slots, body, scope);
}
