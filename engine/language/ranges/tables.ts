import type { Column } from '../../model/column.ts';
import type { Node } from '../syntax/tree.ts';
import { Term } from '../terms/term.ts';
import { PyObject } from '../values.ts';

/** The formula's own table. */
export const OWN = 'df';

/** Expressions, by the names of the columns that they make. */
export type Named = readonly (readonly [name: string, value: Node])[];

export interface Reading {
  /** The tables whose whole columns it reads. */
  columnsOf: Set<string>;
  /** It reads a cell that is marked with `@`. */
  hasCells: boolean;
}

/** Neighbouring columns, as VLOOKUP takes them. */
export class Block extends Term {
  constructor(
    node: Node,
    readonly width: number,
    readonly columnAt: (index: number) => Promise<Term>,
  ) {
    super(node);
  }
}

/** What a function that takes ranges can ask of the formula that it stands in. */
export abstract class Tables extends PyObject {
  readonly type = 'tables';
  /** The columns of the recipe's source, which give the file's notation. */
  abstract readonly source: readonly Column[];
  abstract termOf(node: Node): Promise<Term>;
  abstract readingOf(node: Node): Reading;
  /** Whether a value is the same in every row, and can be worked out in this table. */
  abstract isFixed(value: Node, table: string): Promise<boolean>;
  /** A name that no column has. */
  abstract freshName(stem: string): string;
  /** A frame of these columns, worked out in a table. */
  abstract select(table: string, columns: Named): Promise<Node>;
  /**
   * Gives each row the `values` of the row of `answers` that has its keys, or blanks. `answers` has the keys under the
   * same names, and none of them twice.
   */
  abstract joined(keys: Named, answers: Node, values: readonly Node[]): Promise<Node[]>;
}
