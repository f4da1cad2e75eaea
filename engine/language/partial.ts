import type { Context } from './context.ts';
import { Callable, type Arguments, type Value } from './values.ts';

/** A `functools.partial`: a function with some of its arguments given. */
export class PartialCall extends Callable {
  readonly name = 'partial';

  constructor(
    readonly callee: Value,
    readonly given: Arguments,
  ) {
    super();
  }

  call({ positional, named }: Arguments, cx: Context): Promise<Value> {
    const { callee, given } = this;
    return cx.call(callee, [...given.positional, ...positional], Object.fromEntries([...given.named, ...named]));
  }
}
