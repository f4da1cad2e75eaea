import type { Context } from './context.ts';
import type { Soon } from './registry.ts';
import { Callable, type Arguments, type Value } from './values.ts';

/** A method with no entry of its own. */
export class Forwarded extends Callable {
  constructor(
    readonly name: string,
    readonly run: (args: Arguments, cx: Context) => Soon<Value>,
  ) {
    super();
  }

  async call(args: Arguments, cx: Context): Promise<Value> {
    return this.run(args, cx);
  }
}
