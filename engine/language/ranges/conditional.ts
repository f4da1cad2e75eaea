import { placed, raised } from '../faults.ts';
import type { Entry, Vocabulary } from '../registry.ts';
import { arg, asNumber } from '../spreadsheet/define.ts';
import type { Node } from '../syntax/tree.ts';
import { arithmetic } from '../terms/arithmetic.ts';
import { binary, py } from '../terms/python.ts';
import { constantTerm, Term, termFrom } from '../terms/term.ts';
import { cross, factorsOf, meet } from './criteria.ts';
import { define, numberRange, ordered, range } from './define.ts';
import { Selection } from './selection.ts';
import type { Tables } from './tables.ts';
import { total, type Figure } from './totals.ts';

/** A value for each row of a range, blank or not. */
export const eachRowOf = ({ expr }: Term): Term => new Term(py`${expr}.is_null()`, undefined, 'Boolean');

/** `pairs` are ranges, each with its criterion after it. */
async function totalIf(tables: Tables, figure: Figure, values: Term, pairs: readonly Term[]): Promise<Node> {
  const ranges = pairs.filter((_, at) => at % 2 === 0);
  const typed = ranges.find(({ constant }) => constant !== undefined);
  if (typed) throw typed.misfit('a column');
  if (pairs.length % 2 === 1)
    throw placed(raised('TypeError', 'A criterion is missing after this range.'), (pairs.at(-1) as Term).node);
  const rows = new Selection(tables, [...ranges, values]);
  for (const [at, one] of ranges.entries()) await meet(rows, one, pairs[2 * at + 1] as Term);
  return total(rows, figure, values);
}

const criteria = { range, criterion: arg.any, more: arg.rest(arg.any) };

const withOne = (help: string, name: string, figure: Figure): Entry =>
  define(
    `${help} of the rows that meet a criterion, such as "north", ">3", "a*" or [@region].`,
    `${name}(region, "north", price)`,
    { range, criterion: arg.any, values: numberRange.orNone() },
    async ({ range, criterion, values }, tables) => {
      if (!values && !range.isNumber) throw range.misfit('a number, or else a third argument must give the numbers');
      return totalIf(tables, figure, values ?? range, [range, criterion]);
    },
  );

const withSeveral = (help: string, name: string, figure: Figure): Entry =>
  define(
    `${help} of the rows that meet all criteria. Each follows its range.`,
    `${name}(price, region, [@region], day, "<=" & [@day])`,
    { values: figure === 'min' || figure === 'max' ? ordered : numberRange, ...criteria },
    ({ values, range, criterion, more }, tables) => totalIf(tables, figure, values, [range, criterion, ...more]),
  );

async function productOf(factors: readonly Term[], tables: Tables): Promise<Term | undefined> {
  let product: Term | undefined;
  for (const given of factors) {
    if (!given.isNumber && given.kind !== 'boolean') throw given.misfit('a number');
    const factor = asNumber(given);
    const { node, insight } = product ? termFrom(arithmetic(product, '*', factor, 'argument')) : factor;
    product = new Term(node, undefined, (await tables.termOf(node)).dtype, insight);
  }
  return product;
}

async function sumOfProducts(products: readonly Term[], tables: Tables): Promise<Node> {
  const isColumn = ({ constant }: Term) => constant === undefined;
  const { crossings, others } = factorsOf(products, tables);
  const ranges = [...crossings.map(({ range }) => range), ...others].filter(isColumn);
  const rows = new Selection(tables, ranges);
  await cross(rows, crossings);
  const ones = py`${eachRowOf(ranges[0] as Term).node}.is_not_null()`;
  const [columns, typed] = [others.filter(isColumn), others.filter((factor) => !isColumn(factor))];
  const factors = [...(columns.length > 0 ? columns : [new Term(ones, undefined, 'Boolean')]), ...typed];
  const product = await productOf(factors.length > 1 ? factors : [...factors, constantTerm(1n)], tables);
  return total(rows, 'sum', product as Term);
}

export const conditional: Vocabulary = {
  name: 'spreadsheet-conditional',
  entries: {
    excel: {
      SUMIF: withOne('The sum', 'SUMIF', 'sum'),
      AVERAGEIF: withOne('The mean', 'AVERAGEIF', 'mean'),
      SUMIFS: withSeveral('The sum', 'SUMIFS', 'sum'),
      AVERAGEIFS: withSeveral('The mean', 'AVERAGEIFS', 'mean'),
      MINIFS: withSeveral('The least value', 'MINIFS', 'min'),
      MAXIFS: withSeveral('The greatest value', 'MAXIFS', 'max'),
      COUNTIF: define(
        'How many rows meet a criterion, such as "north", ">3", "a*" or [@region].',
        'COUNTIF(region, [@region])',
        { range, criterion: arg.any },
        ({ range, criterion }, tables) => totalIf(tables, 'count', eachRowOf(range), [range, criterion]),
      ),
      COUNTIFS: define(
        'How many rows meet all criteria. Each follows its range.',
        'COUNTIFS(code, "inv*", price, ">" & [@price])',
        criteria,
        ({ range, criterion, more }, tables) => totalIf(tables, 'count', eachRowOf(range), [range, criterion, ...more]),
      ),
      COUNTBLANK: define(
        'How many cells are blank or hold empty text.',
        'COUNTBLANK(qty)',
        { range, more: arg.rest(range) },
        async ({ range, more }, tables) => {
          const counts = [range, ...more].map((one) =>
            totalIf(tables, 'count', eachRowOf(one), [one, constantTerm('')]),
          );
          return (await Promise.all(counts)).reduce((sum, count) => binary(sum, '+', count));
        },
      ),
      SUMPRODUCT: define(
        'The sum of the products of some columns. A condition counts as 1 or 0.',
        'SUMPRODUCT((region = [@region]) * qty * price)',
        { range, more: arg.rest(range) },
        ({ range, more }, tables) => sumOfProducts([range, ...more], tables),
      ),
    },
  },
};
