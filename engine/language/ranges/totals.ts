// A figure over the rows that criteria pick. Equal keys are groups, and a bound is a running total over sorted groups.
import { totalCode } from '../../model/total-code.ts';
import type { Node } from '../syntax/tree.ts';
import { binary, filled, method, py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import { unparse } from '../unparse.ts';
import { allOf, everyPair, isBound, keysOf, nearestWithin, valuesOf, type Link, type Selection } from './selection.ts';

export type Figure = 'count' | 'sum' | 'mean' | 'min' | 'max';

/** Each criterion with `<>` doubles the work. */
const MOST_UNEQUAL = 3;

const VALUE = py`pl.col("value")`;

/** A figure, computed as the Group step computes it. */
function figureOf(figure: Figure, values: Node, { dtype }: Term): Node {
  if (figure === 'count') return py`${values}.count().cast(pl.Int64)`;
  if (figure === 'min' || figure === 'max') return method(values, figure);
  return filled(totalCode(figure, [{ code: 'values', dtype }]), new Map([['values', values]]));
}

/** A figure in parts that can be accumulated and subtracted without rounding. The first part is the count of values. */
interface Parts {
  ofGroup: Node[];
  finish: (parts: Node[]) => Node;
}

function partsOf(figure: Figure, { kind, dtype }: Term): Parts {
  const count = py`pl.len().cast(pl.Int64)`;
  if (figure === 'count') return { ofGroup: [count], finish: ([rows = count]) => rows };
  if (figure === 'min' || figure === 'max')
    return { ofGroup: [count, method(VALUE, figure)], finish: ([, extreme = count]) => extreme };
  if (kind === 'float' || (kind === 'decimal' && figure === 'mean')) {
    const exact = py`exact_parts([${new Term(VALUE, undefined, dtype).float}])`;
    return {
      ofGroup: [count, py`${exact}[0]`, py`${exact}[1]`],
      finish: ([rows = count, units = count, rest = count]) =>
        figure === 'sum'
          ? py`(${units}.cast(pl.String) + "e-8").cast(pl.Float64) + ${rest}`
          : py`${units}.cast(pl.Float64) / (${rows} * 1e8) + ${rest} / ${rows}`,
    };
  }
  const isDecimal = kind === 'decimal';
  return {
    ofGroup: [count, isDecimal ? py`${VALUE}.sum()` : py`${VALUE}.cast(pl.Int128).sum()`],
    finish: ([rows = count, sum = count]) =>
      figure === 'mean' ? py`${sum}.cast(pl.Float64) / ${rows}` : isDecimal ? sum : py`${sum}.cast(pl.Int64)`,
  };
}

const OUTSIDE = { '>': '<=', '>=': '<' } as const;

/** The rows between two bounds are those up to the upper one, less those that fall short of the lower one. */
function boundsOf(links: readonly Link[]): [within?: Link, less?: Link] {
  const bounds = links.filter(isBound);
  if (bounds.length < 2) return [bounds[0]];
  const [upper, lower] = ['<', '>'].map((sign) => bounds.find(({ operator }) => operator.startsWith(sign)));
  if (bounds.length > 2 || !upper || !lower || unparse(upper.range) !== unparse(lower.range))
    throw everyPair('Comparing two columns by size with values of each row', 'Compare only one so, from either side.');
  return [upper, { ...lower, operator: OUTSIDE[lower.operator as keyof typeof OUTSIDE] }];
}

const subsetsOf = <T>(items: readonly T[]): T[][] =>
  items.reduce<T[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

/** The questions, each with its answer as a column or an expression. */
async function answered(rows: Selection, frame: Node, figure: Figure, values: Term): Promise<[Node, Node]> {
  const [within, less] = boundsOf(rows.links);
  const [equal = [], unequal = []] = ['==', '!='].map((sign) => rows.links.filter(({ operator }) => operator === sign));
  const isExtreme = figure === 'min' || figure === 'max';
  if (isExtreme && (less || unequal.length > 0))
    throw everyPair(
      'The least or greatest value between two values of each row, or apart from one,',
      'Use one comparison by size, and any number of equal values.',
    );
  if (unequal.length > MOST_UNEQUAL)
    throw everyPair(`Using “<>” with more than ${MOST_UNEQUAL} values of each row`, 'Use fewer.');
  const { ofGroup, finish } = partsOf(figure, values);
  let questions = await rows.questions();

  function partsFor(same: readonly Link[], bound?: Link): Node[] {
    const names = ofGroup.map(() => rows.tables.freshName('part'));
    const parts = ofGroup.map((part, at) => py`${part}.alias(${names[at] ?? ''})`);
    const keys = keysOf(same);
    if (bound) {
      const running = names.map((name, at) => {
        const way = `cum_${isExtreme && at > 0 ? figure : 'sum'}(${bound.operator.startsWith('>') ? 'reverse=True' : ''})`;
        const run = filled(`part.${way}`, new Map([['part', py`pl.col(${name})`]]));
        return keys.length > 0 ? py`${run}.over(${keys})` : run;
      });
      const sorted = py`${frame}.group_by(${[...keys, bound.key]}).agg(${parts}).sort(${bound.key})`;
      questions = nearestWithin(questions, py`${sorted}.with_columns(${running})`, bound, same);
    } else if (keys.length > 0)
      questions = py`${questions}.join(${frame}.group_by(${keys}).agg(${parts}), on=[${keys}], how="left")`;
    else questions = py`${questions}.join(${frame}.select(${parts}), how="cross")`;
    return names.map((name) => (isExtreme ? py`pl.col(${name})` : py`pl.col(${name}).fill_null(0)`));
  }

  function partsWithin(same: readonly Link[]): Node[] {
    const parts = partsFor(same, within);
    if (!less) return parts;
    const gaps = partsFor(same, less).map((part, at) => binary(parts[at] as Node, '-', part));
    return gaps.map((gap) => py`pl.when(${gaps[0] as Node} > 0).then(${gap}).otherwise(0)`);
  }

  // The rows that differ in a key are all the rows, less those that are equal in it.
  const parts = subsetsOf(unequal)
    .slice(1)
    .reduce(
      (sums, set) =>
        partsWithin([...equal, ...set]).map((part, at) => binary(sums[at] as Node, set.length % 2 ? '-' : '+', part)),
      partsWithin(equal),
    );
  return [questions, py`pl.when(${parts[0] as Node} > 0).then(${finish(parts)})`];
}

async function figureOrBlank(rows: Selection, figure: Figure, values: Term): Promise<Node> {
  const { links, tables } = rows;
  if (rows.isOneRow) {
    const kept = py`pl.when(${allOf(rows.tests) ?? true}).then(${values.expr})`;
    return figure === 'count' ? py`${kept}.is_not_null().cast(pl.Int64)` : kept;
  }
  if (links.length === 0) return figureOf(figure, rows.kept(values.expr), values);
  const frame = py`${await rows.rows([['value', values.expr]])}.drop_nulls("value")`;
  const [answers, answer] = links.every(({ operator }) => operator === '==')
    ? [py`${frame}.group_by(${keysOf(links)}).agg(value=${figureOf(figure, VALUE, values)})`, VALUE]
    : await answered(rows, frame, figure, values);
  return (await tables.joined(valuesOf(links), answers, [answer]))[0] as Node;
}

/** The figure over the picked rows. With no rows it is 0, except that a mean, and the least or greatest date, is blank. */
export async function total(rows: Selection, figure: Figure, values: Term): Promise<Node> {
  const result = await figureOrBlank(rows, figure, values);
  const isZero = figure === 'count' || figure === 'sum' || (figure !== 'mean' && values.isNumber);
  return isZero ? py`${result}.fill_null(0)` : result;
}
