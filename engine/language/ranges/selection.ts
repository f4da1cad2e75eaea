// The rows of a table that a function's criteria pick.
import { unsupported, placed } from '../faults.ts';
import type { Node, Ordering } from '../syntax/tree.ts';
import { binary, compared, py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import { comparable } from './comparable.ts';
import { OWN, type Named, type Tables } from './tables.ts';

/** Compares each row of the table with a value of the formula's row. */
export interface Link {
  range: Node;
  operator: Ordering;
  value: Node;
  /** The name of both sides in a join. */
  key: string;
}

export const isBound = ({ operator }: Link): boolean => /[<>]/.test(operator);
const rangesOf = (links: readonly Link[]): Named => links.map(({ key, range }) => [key, range]);
export const valuesOf = (links: readonly Link[]): Named => links.map(({ key, value }) => [key, value]);
export const keysOf = (links: readonly Link[]): string[] => links.map(({ key }) => key);

export const allOf = (tests: readonly Node[]): Node | undefined =>
  tests.length > 0 ? tests.reduce((all, test) => binary(all, '&', test)) : undefined;

export const everyPair = (what: string, instead: string): Error =>
  unsupported(what, `It would compare every row with every other. ${instead}`);

/** The one table that all these ranges are columns of. */
export function tableOf(ranges: readonly Term[], tables: Tables): string {
  const homes = ranges.map(({ node }) => {
    const { columnsOf, hasCells } = tables.readingOf(node);
    if (hasCells && columnsOf.size > 0)
      throw placed(
        everyPair('A range that mixes a column with a cell of this row', 'Give the cell as a criterion.'),
        node,
      );
    return columnsOf.size === 1 ? [...columnsOf].join() : OWN;
  });
  const other = homes.findIndex((home) => home !== homes[0]);
  const stray = ranges[other];
  if (stray) throw placed(unsupported('Mixing the columns of two tables', 'Take all the ranges from one.'), stray.node);
  return homes[0] ?? OWN;
}

export class Selection {
  readonly table: string;
  /** The ranges are cells of the formula's row, as in `COUNTIF([@code], "A*")`. */
  readonly isOneRow: boolean;
  /** What a row must meet, whatever the formula's row is. */
  readonly tests: Node[] = [];
  readonly links: Link[] = [];

  constructor(
    readonly tables: Tables,
    ranges: readonly Term[],
  ) {
    this.table = tableOf(ranges, tables);
    const cells = ranges.filter(({ node }) => tables.readingOf(node).hasCells);
    this.isOneRow = cells.length === ranges.length;
    if (cells[0] && !this.isOneRow)
      throw placed(unsupported('A single cell beside whole columns', 'Leave out the @ here.'), cells[0].node);
  }

  /** Adds a comparison. A blank is never equal, less or greater, except that with `blanksMatch` it equals a blank. */
  async compare(range: Term, operator: Ordering, value: Term, blanksMatch = operator === '!='): Promise<void> {
    const sides = comparable(range, operator, value, this.tables.source);
    const spelt = (side: Node) => (blanksMatch ? py`${side}.cast(pl.String).fill_null("")` : side);
    if (this.isOneRow || (await this.tables.isFixed(value.expr, this.table))) {
      const isPlain = value.constant !== undefined && value.constant !== null && operator === '!=';
      const test = compared(spelt(sides.range), operator, spelt(sides.value));
      this.tests.push(isPlain ? py`${sides.range}.ne(${sides.value}).fill_null(True)` : test);
    } else this.link(spelt(sides.range), operator, spelt(sides.value));
  }

  link(range: Node, operator: Ordering, value: Node): void {
    this.links.push({ range, operator, value, key: this.tables.freshName('key') });
  }

  /** The values of the rows that pass the tests. */
  kept(values: Node): Node {
    const test = allOf(this.tests);
    return test ? py`${values}.filter(${test})` : values;
  }

  /** Those rows as a frame, with their keys and these columns. A row with a blank key matches nothing. */
  async rows(columns: Named): Promise<Node> {
    const test = allOf(this.tests);
    const all = [...rangesOf(this.links), ...columns];
    const frame = await this.tables.select(this.table, test ? [...all, ['kept', test]] : all);
    return py`${test ? py`${frame}.filter("kept")` : frame}.drop_nulls([${keysOf(this.links)}])`;
  }

  /** Each combination of the values that the formula's rows ask about. */
  async questions(): Promise<Node> {
    return py`${await this.tables.select(OWN, valuesOf(this.links))}.drop_nulls().unique()`;
  }
}

/** An as-of join. Each row of `questions` gets the nearest row of `sorted` that has its `equal` keys and meets its bound. */
export function nearestWithin(questions: Node, sorted: Node, bound: Link, equal: readonly Link[]): Node {
  const strategy = bound.operator.startsWith('<') ? 'backward' : 'forward';
  const by = equal.length > 0 ? py`[${keysOf(equal)}]` : null;
  return py`${questions}.sort(${bound.key}).join_asof(${sorted}, on=${bound.key}, by=${by}, strategy=${strategy},
    allow_exact_matches=${bound.operator.endsWith('=')}, check_sortedness=False)`;
}
