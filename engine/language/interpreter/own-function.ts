import type { DType } from '../../model/dtype.ts';
import type { Expr } from '../../polars/expr.ts';
import { ProblemError } from '../../model/problem.ts';
import type { RecipeFunction } from '../../model/recipe-functions.ts';
import type { Context } from '../context.ts';
import { dtypeIn } from '../value-types.ts';
import { functionNameFault } from '../editor/names.ts';
import { raised } from '../faults.ts';
import { parseScript } from '../syntax/parse.ts';
import { Callable, type Arguments } from '../values.ts';
import { lastValue } from './execute.ts';
import { Scope } from './scope.ts';
import { Session } from './session.ts';

/** One of a recipe's JavaScript functions. Like Polars' own, it takes expressions or names, and gives an expression. */
export class OwnFunction extends Callable {
  override readonly takesColumns = true;
  readonly name: string;

  constructor(readonly definition: RecipeFunction) {
    super();
    this.name = definition.name;
  }

  async #dtype(): Promise<DType> {
    const { name, returns } = this.definition;
    const refusal = (detail: string) => new ProblemError({ kind: 'bad-function', name, detail });
    const fault = functionNameFault(name);
    if (fault) throw refusal(fault);
    const named = async () => dtypeIn(await lastValue(parseScript(returns), new Scope(new Session())));
    const dtype = await named().catch(() => undefined);
    if (!dtype) throw refusal(`“${returns}” is not a type such as pl.String.`);
    return dtype;
  }

  async call({ positional, named }: Arguments, cx: Context): Promise<Expr> {
    const exprs: Expr[] = [];
    for (const value of positional) exprs.push(await cx.toExpr(value, 'column'));
    const [first, ...more] = exprs;
    if (!first || named.size > 0) throw raised('TypeError', `${this.name} takes one or more values, by position.`);
    const dtype = await this.#dtype();
    return cx.batchExpr({ name: 'javascript', settings: this.definition, dtype }, [first, ...more]);
  }
}
