// Finds the formulas after a group or a pivot that are worked out on its totals too.
import type { Node } from '../../language/syntax/tree.ts';
import { sameButForCase } from '../../model/column.ts';
import type { Step } from '../../model/recipe.ts';
import { factsOf } from '../kinds/index.ts';
import { totalColumnsOf } from '../kinds/pivot.ts';
import { nameOf } from '../parts/aggregates.ts';
import { parse } from '../parts/parsed.ts';
import type { Totalling } from './following.ts';
import { measureOfFigure, measureOfFormula, type Measure } from './measures.ts';

/** By name, for the `columns` that the step gives. A pivot of several figures puts a figure's name before each value. */
function measuresIn({ step }: Totalling, columns: string[]): Map<string, Measure | undefined> {
  const { keys, aggregates } = step;
  const isCell = step.kind === 'pivot' && aggregates.length === 1;
  const longestFirst = aggregates.toSorted((one, other) => nameOf(other).length - nameOf(one).length);
  const totals = step.kind === 'pivot' ? totalColumnsOf(step) : [];
  const keyCount = step.kind === 'group' ? columns.length - aggregates.length : keys.length;
  return new Map(
    columns.map((name, at) => {
      if (at < keyCount) return [name, undefined];
      const figure =
        step.kind === 'group' || isCell
          ? aggregates[isCell ? 0 : at - keyCount]
          : (aggregates[totals.indexOf(name)] ?? longestFirst.find((one) => name.startsWith(`${nameOf(one)}_`)));
      return [name, figure && measureOfFigure(figure)];
    }),
  );
}

const fillsWithZero = (step: Step): boolean =>
  step.kind === 'fill_nulls' && (step.with === 'zero' || (step.with === 'value' && Number(step.value) === 0));

/** Their indexes in the recipe. `columns` are the names that the group or pivot gives. */
export function formulasOnTotals(totalling: Totalling, columns: string[]): number[] {
  let measures = measuresIn(totalling, columns);
  const measureOf = (name: string) =>
    measures.get(measures.has(name) ? name : ([...measures.keys()].find((one) => sameButForCase(one, name)) ?? name));
  const found: number[] = [];
  for (const [at, step] of totalling.later.entries()) {
    if (step.kind === 'rename') {
      const moved = step.names.map(({ from, to }) => [to, measures.get(from)] as const);
      measures = new Map([
        ...[...measures].filter(([name]) => !step.names.some(({ from }) => from === name)),
        ...moved,
      ]);
    } else if (step.kind === 'column') {
      const formula = parse(step)?.parts[0] as Node | undefined;
      const measure = formula && measureOfFormula(formula, measureOf);
      measures.set(step.name, measure);
      if (measure) found.push(totalling.indexes[at] as number);
    } else if (!fillsWithZero(step)) for (const name of factsOf(step).writes ?? []) measures.set(name, undefined);
  }
  return found;
}
