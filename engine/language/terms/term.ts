import { kindOf, type DType, type Kind } from '../../model/dtype.ts';
import { isNumeric } from '../../model/column.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Node } from '../syntax/tree.ts';
import { PyObject, type Value } from '../values.ts';
import { py } from './python.ts';

/** A translated part of a formula, with what is known of it. */
export class Term extends PyObject {
  readonly type = 'term';
  constructor(
    readonly node: Node,
    /** Its value, where that is plain Python and the same in every row. */
    readonly constant?: Value,
    readonly dtype?: DType,
  ) {
    super();
  }

  get kind(): Kind | undefined {
    return this.dtype && kindOf(this.dtype);
  }

  get isNumber(): boolean {
    return this.kind !== undefined && isNumeric(this.kind);
  }

  /** As an expression, even where it is a constant. */
  get expr(): Node {
    return this.constant === undefined ? this.node : py`pl.lit(${this.node})`;
  }

  /** As an argument in which Polars would take text for a column's name. */
  get operand(): Node {
    return typeof this.constant === 'string' ? this.expr : this.node;
  }

  /** As an expression of text. A float has 15 digits at most and no `.0`, as in a spreadsheet. */
  get text(): Node {
    if (this.dtype === 'String') return this.expr;
    const shown = this.dtype === 'Float64' ? py`${this.expr}.round_sig_figs(15)` : this.expr;
    const text = py`${shown}.cast(pl.String)`;
    if (this.kind === 'boolean') return py`${text}.str.to_uppercase()`;
    return this.kind === 'float' ? py`${text}.str.strip_suffix(".0")` : text;
  }

  /** As an expression that is true or false. */
  get condition(): Node {
    if (this.kind === 'null') return py`${this.expr}.cast(pl.Boolean)`;
    if (this.kind === undefined || this.kind === 'boolean') return this.expr;
    throw this.misfit('true or false');
  }

  misfit(wants: string): ProblemError {
    const { from, to } = this.node;
    return new ProblemError({ kind: 'wrong-kind', found: this.kind ?? 'nested', wants, span: { from, to } });
  }
}
