// Criteria such as ">3", "a*" and `">" & [@day]`, and conditions that are multiplied, as in `(a = [@a]) * (b > 1)`.
import { placed } from '../faults.ts';
import { wildcards } from '../spreadsheet/text.ts';
import { MIRRORED, type Ordering } from '../syntax/tree.ts';
import { joined } from '../terms/arithmetic.ts';
import { patternCode, py } from '../terms/python.ts';
import { constantTerm, Term } from '../terms/term.ts';
import { everyPair, type Selection } from './selection.ts';
import { OWN, type Tables } from './tables.ts';

const OPERATORS: Record<string, Ordering> = {
  '': '==',
  '=': '==',
  '<>': '!=',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
const LAST_CHARACTER = '\u{10FFFF}';

/** The operands of a chain of one operator. */
function operandsOf(term: Term, operator: '&' | '*'): Term[] {
  const { operation } = term.insight;
  if (operation?.operator !== operator || (operator === '&' && term.kind !== 'text')) return [term];
  return [operation.left, operation.right].flatMap((side) => operandsOf(side, operator));
}

const textOf = ({ constant }: Term) => (typeof constant === 'string' ? constant : undefined);
const isWild = (piece: Term) => /[*?]|~~/.test(textOf(piece) ?? '');
const asText = (pieces: readonly Term[]) => new Term(joined(pieces), undefined, 'String');

/** Joins the pieces into one text, if all are constants. */
function merged(pieces: readonly Term[]): Term[] {
  const isTyped = pieces.every(({ constant }) => /^(string|bigint)$/.test(typeof constant));
  if (!isTyped || pieces.length < 2) return [...pieces];
  const text = pieces.map(({ constant }) => constant as string | bigint).join('');
  return [respelt(text, pieces[0] as Term)];
}

/** A constant in the place of a part of the formula. */
function respelt(value: string | bigint | number, { node: { from, to } }: Term): Term {
  const { node, dtype } = constantTerm(value);
  return new Term({ ...node, from, to }, value, dtype);
}

/** A text constant as the number that it spells. Against a column of text, this is done only for `<`, `>` and their like. */
function typedValue(typed: Term, operator: Ordering, range: Term): Term {
  const text = textOf(typed) ?? '';
  if (!NUMBER.test(text) || (range.kind === 'text' && /^[=!]=$/.test(operator))) return typed;
  return respelt(/^\s*[-+]?\d{1,18}\s*$/.test(text) ? BigInt(text) : Number(text), typed);
}

/** Whether the value has a typed wildcard. If so, the rows must match it, or with `negated` must not. */
export async function matchPattern(rows: Selection, range: Term, value: Term, negated = false): Promise<boolean> {
  return matchPieces(rows, range, merged(operandsOf(value, '&')), negated);
}

async function matchPieces(rows: Selection, range: Term, pieces: Term[], negated: boolean): Promise<boolean> {
  const wild = pieces.find(isWild);
  if (!wild) return false;
  if (rows.isOneRow || (await rows.tables.isFixed(joined(pieces), rows.table))) {
    const parts = pieces.map((piece) => {
      const text = textOf(piece);
      return text === undefined ? py`${piece.text}.fill_null("").str.escape_regex()` : wildcards(text);
    });
    const pattern = patternCode(['(?is)^', ...parts, '$']);
    // A wildcard matches only text.
    const test =
      range.kind === 'text'
        ? py`${range.text}.str.contains(${pattern}).fill_null(False)`
        : py`${range.expr}.is_null() & False`;
    rows.tests.push(negated ? py`~${test}` : test);
  } else if (!negated && wild === pieces.at(-1) && wild.constant === '*' && range.kind === 'text') {
    // The texts that start alike are neighbours in sorted order.
    const start = asText(pieces.slice(0, -1));
    await rows.compare(range, '>=', start);
    await rows.compare(range, '<=', asText([start, constantTerm(LAST_CHARACTER)]));
  } else {
    const instead = 'Make a column of the part that must match, and compare that.';
    throw placed(everyPair('This wildcard beside a value of each row', instead), wild.node);
  }
  return true;
}

/** Narrows the rows to those whose cell in `range` meets a criterion of SUMIF and its like. */
export async function meet(rows: Selection, range: Term, criterion: Term): Promise<void> {
  const [first = criterion, ...others] = merged(operandsOf(criterion, '&'));
  const [, sign = '', rest] = /^(<>|[<>]=?|=|)(.*)$/s.exec(textOf(first) ?? '') ?? [];
  const operator = OPERATORS[sign] ?? '==';
  const pieces =
    textOf(first) === undefined ? [first, ...others] : [...(rest ? [respelt(rest, first)] : []), ...others];
  const [only] = pieces;
  const byEquality = /^[=!]=$/.test(operator);
  if (!only) {
    const isBlank = range.kind === 'text' ? py`${range.text}.fill_null("") == ""` : py`${range.expr}.is_null()`;
    rows.tests.push(operator === '==' ? isBlank : operator === '!=' ? py`~${isBlank}` : py`${isBlank} & False`);
  } else if (!byEquality || !(await matchPieces(rows, range, pieces, operator === '!='))) {
    const value = pieces.length > 1 ? asText(pieces) : typedValue(only, operator, range);
    const blanksMatch = operator === '!=' || (sign === '=' && value.constant === undefined);
    await rows.compare(range, operator, value, blanksMatch);
  }
}

export interface Crossing {
  range: Term;
  operator: Ordering;
  value: Term;
}

/** A factor as a comparison of a whole column with a value of the formula's row, if it is one. */
function crossingOf(factor: Term, tables: Tables): Crossing | undefined {
  const { operator = '', left, right } = factor.insight.operation ?? {};
  const mirrored = MIRRORED[operator];
  if (!mirrored || !left || !right) return undefined;
  const crosses = (range: Term, value: Term) => {
    const [whole, row] = [tables.readingOf(range.node), tables.readingOf(value.node)];
    const isOther = !whole.columnsOf.has(OWN) && row.columnsOf.has(OWN);
    return !whole.hasCells && whole.columnsOf.size > 0 && (row.hasCells || isOther);
  };
  if (crosses(left, right)) return { range: left, operator: operator as Ordering, value: right };
  return crosses(right, left) ? { range: right, operator: mirrored, value: left } : undefined;
}

/** Splits the factors of some products into the crossings and the others. */
export function factorsOf(products: readonly Term[], tables: Tables): { crossings: Crossing[]; others: Term[] } {
  const factors = products.flatMap((product) => operandsOf(product, '*'));
  return {
    crossings: factors.flatMap((factor) => crossingOf(factor, tables) ?? []),
    others: factors.filter((factor) => !crossingOf(factor, tables)),
  };
}

/** As `=` does in a formula, a crossing finds a blank equal to a blank. */
export async function cross(rows: Selection, crossings: readonly Crossing[]): Promise<void> {
  for (const { range, operator, value } of crossings)
    await rows.compare(range, operator, value, /^[=!]=$/.test(operator));
}
