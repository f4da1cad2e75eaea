import { kindOf, type DType, type Kind } from '../../model/dtype.ts';
import { isNumeric } from '../../model/column.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Arithmetic, Comparison, Constant, Node } from '../syntax/tree.ts';
import { inferDType } from '../value-types.ts';
import { PyObject, type Value } from '../values.ts';
import { toFifteenDigits, unsignedZero } from './fifteen-digits.ts';
import { py } from './python.ts';

export type Range = readonly [least: bigint, most: bigint];

/** What the translation knows of a part, beyond its type. */
export interface Insight {
  /** Of a whole number: the values that it can have. */
  range?: Range;
  /** Of a whole number: the same as an Int128, before the check that it fits in 64 bits. */
  wide?: Node;
  /** Of a length of time in days: the same as a duration. */
  duration?: Node;
  /** Of a difference of floats: the two values, which may be equal in 15 digits although it is not 0. */
  gapBetween?: readonly [Term, Term];
  /**
   * Of a condition that compares by size: the same, but null in just the rows where the answer depends on a blank's
   * size.
   */
  verdict?: Node;
  /** A quicker condition than `verdict`, which is null in the same rows. */
  roughVerdict?: Node;
  /** Of a lookup: true where it found a row, even if that row's cell is blank. */
  isFound?: Node;
  /** It is a column of the table as it stands. */
  isColumn?: boolean;
  /** Of an operation: what it was made from. A criterion such as `">" & day` is taken apart by this. */
  operation?: { operator: Arithmetic | Comparison; left: Term; right: Term };
}

/** A part's translation. */
export type Meaning = Node | (Insight & { node: Node });

export function termFrom(meaning: Meaning, dtype?: DType): Term {
  const { node, ...insight } = 'is' in meaning ? { node: meaning } : meaning;
  return new Term(node, undefined, dtype, insight);
}

/** A translated part of a formula, with what is known of it. */
export class Term extends PyObject {
  readonly type = 'term';
  constructor(
    readonly node: Node,
    /** Its value, where that is plain Python and the same in every row. */
    readonly constant?: Value,
    readonly dtype?: DType,
    readonly insight: Insight = {},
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

  /** As an operand that may be a whole number of any width. */
  get unchecked(): Node {
    return this.insight.wide ?? this.node;
  }

  /** As an expression of 64-bit floats. A narrower float keeps the digits that it is shown with. */
  get float(): Node {
    if (this.dtype === 'Float64') return this.expr;
    if (typeof this.constant === 'bigint') return py`pl.lit(${Number(this.constant)})`;
    const exact = this.kind === 'float' ? py`${this.expr}.cast(pl.String)` : (this.insight.wide ?? this.expr);
    return py`${exact}.cast(pl.Float64, strict=False)`;
  }

  /** As an expression of text. A float has 15 digits at most and no `.0`, as in a spreadsheet. */
  get text(): Node {
    if (this.dtype === 'String') return this.expr;
    const shown = this.dtype === 'Float64' ? unsignedZero(toFifteenDigits(this.expr)) : this.expr;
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

  /** As a spreadsheet's condition: a blank does not hold, but a comparison of its size has no answer. */
  get verdict(): Node {
    return this.insight.verdict ?? py`${this.condition}.fill_null(False)`;
  }

  misfit(wants: string): ProblemError {
    const { from, to } = this.node;
    return new ProblemError({ kind: 'wrong-kind', found: this.kind ?? 'nested', wants, span: { from, to } });
  }
}

export const constantTerm = (value: Constant): Term => new Term(py`${value}`, value, inferDType([value]));

export const mismatch = (operator: string, left: Term, right: Term): ProblemError =>
  new ProblemError({ kind: 'mixed-kinds', operator, left: left.kind ?? 'nested', right: right.kind ?? 'nested' });

export type TermOf = (node: Node) => Promise<Term>;
