import { ProblemError } from '../../model/problem.ts';
import { parseScript } from '../syntax/parse.ts';
import { Callable, type Arguments, type Value } from '../values.ts';
import { execute } from './execute.ts';
import type { Scope } from './scope.ts';

/** One of `DEFINITIONS`. `scope` is empty, so that the caller's names cannot change what it means. */
export class DefinedFunction extends Callable {
  constructor(
    readonly name: string,
    readonly definition: string,
    readonly scope: Scope,
  ) {
    super();
  }

  async call(args: Arguments): Promise<Value> {
    const { session } = this.scope;
    const { span } = session;
    try {
      await execute(parseScript(this.definition), this.scope);
      return await session.invoke(await this.scope.get(this.name), args);
    } catch (error) {
      // A place in the definition would point at nothing in the caller's code.
      throw error instanceof ProblemError ? new ProblemError({ ...error.problem, span: undefined }) : error;
    } finally {
      session.span = span;
    }
  }
}
