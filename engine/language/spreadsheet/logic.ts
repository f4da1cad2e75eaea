import type { Column } from '../../model/column.ts';
import { raised } from '../faults.ts';
import { compareValues } from '../terms/comparisons.ts';
import { allOf, anyOf, oddOf, opposite } from '../terms/conditions.ts';
import { inUnitOf, isLength, isMoment } from '../terms/dates.ts';
import { py } from '../terms/python.ts';
import { constantTerm, Term, termFrom, type Meaning } from '../terms/term.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import type { Node } from '../syntax/tree.ts';
import { arg, asCondition, define } from './define.ts';
import { numberIn } from './numbers-in-text.ts';

/** Combines conditions as a spreadsheet does, in which a condition on a blank is false and not null. */
function twoValued(conditions: Term[], combine: (conditions: Term[]) => Meaning): Meaning {
  const settled = conditions.map(({ condition }) => new Term(py`${condition}.fill_null(False)`));
  return { ...termFrom(combine(conditions)).insight, node: termFrom(combine(settled)).node };
}

const linking = (help: string, example: string, combine: (conditions: Term[]) => Meaning): Entry =>
  define(help, example, { condition: arg.condition, more: arg.rest(arg.condition) }, ({ condition, more }) =>
    twoValued([condition, ...more], combine),
  );

/** A spreadsheet would show an error where a number is not finite, or a value could not be worked out. */
const failed = ({ expr, kind }: Term) =>
  kind === 'float' ? py`~${expr}.is_finite().fill_null(False)` : py`${expr}.is_null()`;

/** A lookup that finds a blank cell has not failed. Any other blank stands for `#N/A`. */
const isMissing = ({ expr, insight: { isFound } }: Term) => (isFound ? py`~${isFound}` : py`${expr}.is_null()`);

function isError(value: Term): Node {
  if (!value.insight.isFound) return failed(value);
  return value.kind === 'float'
    ? py`${isMissing(value)} | ~${value.expr}.is_finite().fill_null(True)`
    : isMissing(value);
}

/** Excel's lookup gives 0 for a blank cell, so where 0 is asked for in place of an error, both are 0. */
function unless(test: (value: Term) => Node, value: Term, otherwise: Term): Node {
  const tested =
    otherwise.constant === 0n || otherwise.constant === 0 ? new Term(value.node, value.constant, value.dtype) : value;
  return choice([[new Term(test(tested)), otherwise]], value);
}

/** Dates and times are numbers to a spreadsheet, and so are the numbers in a column that other cells have made text. */
export function holdsNumber(value: Term, source: readonly Column[]): Node {
  if (value.kind === 'text' && value.insight.isColumn) return py`~${failed(numberIn(value, source))}`;
  return value.isNumber || isMoment(value) || isLength(value) ? py`~${failed(value)}` : py`pl.lit(False)`;
}

/**
 * How to write each of the results that go into one column. `""` is how a spreadsheet leaves a cell blank, and beside a
 * number or a date it would turn the column into text. Any other text does, and numbers are then spelt as by `&`.
 */
function inOneColumn(results: readonly Term[]): (result: Term) => Node {
  const kinds = results.flatMap(({ constant, kind }) => (constant === '' || !kind || kind === 'null' ? [] : kind));
  return (result) => {
    if (kinds.includes('text')) return result.isNumber || result.kind === 'boolean' ? result.text : result.operand;
    return result.constant === '' && kinds.length > 0 ? py`None` : inUnitOf(results, result).operand;
  };
}

type Branch = readonly [test: Term, result: Term];

/** The result of the first test that holds. A test that compares a blank with `<` or `>` ends the choice with a blank. */
export function choice(branches: readonly Branch[], otherwise?: Term | null): Node {
  const always = branches.findIndex(([test], at) => at > 0 && test.constant === true);
  if (always > 0) return choice(branches.slice(0, always), branches[always]?.[1]);
  const written = inOneColumn([...branches.map(([, result]) => result), ...(otherwise ? [otherwise] : [])]);
  return branches.reduce(
    (before, [test, result], at) => {
      const { verdict, roughVerdict: rough = verdict } = test.insight;
      const chain = py`${before}.when(${verdict ?? test.condition}).then(${written(result)})`;
      if (at < branches.length - 1) return rough ? py`${chain}.when(${rough}.is_null()).then(None)` : chain;
      if (!otherwise) return chain;
      return rough
        ? py`${chain}.when(${rough}.is_not_null()).then(${written(otherwise)})`
        : py`${chain}.otherwise(${written(otherwise)})`;
    },
    py`pl`,
  );
}

/** The value, or another where it is blank. */
export const orElse = (value: Term, otherwise: Term): Node =>
  choice([[new Term(py`${value.expr}.is_null()`), otherwise]], value);

function numberedChoice(index: Term, values: readonly Term[]): Node {
  return choice(values.map((value, at) => [new Term(py`${index.expr} == ${BigInt(at + 1)}`), value]));
}

/** Pairs of a test and its result, and perhaps a last result for all other rows. */
function pairedChoice(terms: readonly Term[], test: (term: Term) => Term): Node {
  if (terms.length < 2) throw raised('TypeError', 'A test and its result are missing.');
  const branches = terms.flatMap((result, at): Branch[] =>
    at % 2 === 1 ? [[test(terms[at - 1] as Term), result]] : [],
  );
  return choice(branches, terms.length % 2 === 1 ? terms.at(-1) : undefined);
}

const matching = (value: Term) => (candidate: Term) =>
  // `SWITCH(TRUE, qty > 5, …)` is another way to write IFS.
  value.constant === true && candidate.kind === 'boolean'
    ? candidate
    : termFrom(compareValues(value, { operator: '==', lenient: true }, candidate, 'argument'));

export const logic: Vocabulary = {
  name: 'spreadsheet-logic',
  entries: {
    excel: {
      IF: define(
        'One value where the condition holds, and another where it does not. It is blank where it compares a blank by size.',
        'IF(qty > 2, "many", "few")',
        { condition: arg.condition, then: arg.any, otherwise: arg.any.orNone() },
        // Without a third argument Excel gives FALSE, which a column of text or numbers cannot hold.
        ({ condition, then, otherwise }) =>
          choice([[condition, then]], otherwise ?? (then.kind === 'boolean' ? constantTerm(false) : null)),
      ),
      IFS: define(
        'The result after the first condition that holds. It is blank once it compares a blank by size.',
        'IFS(price > 100, "high", price > 10, "mid", TRUE, "low")',
        { pairs: arg.rest(arg.any) },
        ({ pairs }) => pairedChoice(pairs, asCondition),
      ),
      SWITCH: define(
        'The result after the first match, or a last value.',
        'SWITCH(region, "north", 1, "south", 2, 0)',
        { value: arg.any, pairs: arg.rest(arg.any) },
        ({ value, pairs }) => pairedChoice(pairs, matching(value)),
      ),
      CHOOSE: define(
        'The nth of the values. It is blank where there is none.',
        'CHOOSE(qty, "one", "two", "three")',
        { index: arg.whole, value: arg.any, more: arg.rest(arg.any) },
        ({ index, value, more }) => numberedChoice(index, [value, ...more]),
      ),
      AND: linking('Whether all conditions hold.', 'AND(qty > 1, paid)', allOf),
      OR: linking('Whether any condition holds.', 'OR(qty > 5, paid)', anyOf),
      XOR: linking('Whether an odd number of conditions hold.', 'XOR(qty > 5, paid)', oddOf),
      NOT: define('The opposite of a condition.', 'NOT(paid)', { condition: arg.condition }, ({ condition }) =>
        twoValued([condition], ([only = condition]) => opposite(only)),
      ),
      ISBLANK: define(
        'Whether the cell is empty. Text of no length is not blank.',
        'ISBLANK(qty)',
        { value: arg.any },
        ({ value }) => py`${value.expr}.is_null()`,
      ),
      ISNUMBER: define(
        'Whether the cell holds a number, a date or a time, in a column of text too.',
        'ISNUMBER(SEARCH("inv", code))',
        { value: arg.any },
        ({ value }, { source }) => holdsNumber(value, source),
      ),
      ISTEXT: define(
        'Whether the cell holds text that is no number, date or time.',
        'ISTEXT(name)',
        { value: arg.any },
        ({ value }, { source }) =>
          value.kind === 'text' ? py`${value.expr}.is_not_null() & ~${holdsNumber(value, source)}` : py`pl.lit(False)`,
      ),
      ISERROR: define(
        'Whether the value is missing, infinite or not a number.',
        'ISERROR(price / 0)',
        { value: arg.any },
        ({ value }) => isError(value),
      ),
      ISNA: define(
        'Whether a lookup finds nothing, or any other value is blank.',
        'ISNA(qty)',
        { value: arg.any },
        ({ value }) => isMissing(value),
      ),
      IFERROR: define(
        'The value, or another where it is missing, infinite or not a number.',
        'IFERROR(price / (qty - 1), 0)',
        { value: arg.any, otherwise: arg.any },
        ({ value, otherwise }) => unless(isError, value, otherwise),
      ),
      IFNA: define(
        'The value, or another where a lookup finds nothing or any other value is blank.',
        'IFNA(qty, 0)',
        { value: arg.any, otherwise: arg.any },
        ({ value, otherwise }) => unless(isMissing, value, otherwise),
      ),
      COALESCE: define(
        'The first value that is not blank.',
        'COALESCE(qty, 0)',
        { value: arg.any, more: arg.rest(arg.any) },
        ({ value, more }) => py`pl.coalesce(${[value, ...more].map((term, _, all) => inUnitOf(all, term).operand)})`,
      ),
    },
  },
};
