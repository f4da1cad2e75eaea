import { evaluate } from '../interpreter/evaluate.ts';
import { typesOf } from '../interpreter/library.ts';
import type { Session } from '../interpreter/session.ts';
import type { Node } from '../syntax/tree.ts';
import { Term, type Insight } from '../terms/term.ts';
import { inferDType, isTemporal } from '../value-types.ts';
import type { Value } from '../values.ts';
import { formulaScope } from './scope.ts';

/** What has been found out about the translated parts of one formula. */
export class KnownTerms {
  readonly #terms = new WeakMap<Node, Term>();
  readonly #insights = new WeakMap<Node, Insight>();
  readonly #expressions = new WeakMap<Node, Value>();

  constructor(readonly session: Session) {}

  add(term: Term): Term {
    this.#terms.set(term.node, term);
    return term;
  }

  note(node: Node, insight: Insight): void {
    this.#insights.set(node, insight);
  }

  /** Evaluates a translated node, reusing the expressions in it that were evaluated before. */
  evaluated(node: Node): Promise<Value> {
    const scope = formulaScope(this.session);
    scope.expressions = this.#expressions;
    return evaluate(node, scope);
  }

  /** The type and the constant value of a translated node. */
  readonly termOf = async (node: Node): Promise<Term> => {
    const known = this.#terms.get(node);
    if (known) return known;
    const value = await this.evaluated(node);
    if (typesOf(value).includes('Expr')) {
      const dtype = await this.session.dtypeOf(await this.session.toExpr(value));
      return this.add(new Term(node, undefined, dtype, this.#insights.get(node)));
    }
    const scalar = value === null || typeof value !== 'object' || isTemporal(value);
    return this.add(new Term(node, value, scalar ? inferDType([value]) : undefined));
  };
}
