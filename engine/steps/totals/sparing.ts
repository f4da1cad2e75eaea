// Adapts a step to the totals before it: a pivot's total columns are hidden from it, and a sort keeps subtotals together.
import { ProblemError } from '../../model/problem.ts';
import type { Step, StepOf } from '../../model/recipe.ts';
import { factsOf } from '../kinds/index.ts';
import { totalColumnsOf } from '../kinds/pivot.ts';
import type { Sorting } from '../kinds/sort.ts';
import { attributesIn, isName, parse, usesOf } from '../parts/parsed.ts';
import { exactName } from '../parts/spell.ts';
import { depthsOf, keyPlaces, nameAfter, namesFor, totallingIn, type Totalling } from './following.ts';

/** A step, and the columns that it must not see. */
export type Sparing = Step & { spared?: string[] };

export const turnsColumnsToRows = ({ kind }: Step): boolean => kind === 'unpivot' || kind === 'transpose';

/** A sort keeps the rows of each subtotal together. */
function keepingTogether(step: StepOf<'sort'>, totalling: Totalling | undefined): Sorting {
  if (!totalling?.step.subtotals) return step;
  const names = totalling.step.keys.map((key) =>
    namesFor(key).flatMap((name) => nameAfter(name, totalling.later) ?? []),
  );
  const depth = depthsOf(totalling, keyPlaces(totalling, names.flat())).at(-1) ?? 0;
  return { ...step, together: names.slice(0, depth).flat() };
}

/** The members of a table that go through all its columns. */
const ACROSS =
  /^(unpivot|melt|transpose|fold|columns|schema|collect_schema|to_numpy|map_rows|(iter_)?rows)$|_horizontal$/;

/** A line of Python that drops these columns of totals. */
export const droppingTotals = (names: string[]): string =>
  `df = df.drop(${names.map(exactName).join(', ')}, strict=False)\n`;

/** Code that goes through all columns first drops those of the `totals` that it does not name. */
function withoutUnnamed(step: StepOf<'polars'>, totals: string[]): Step {
  const { parts = [] } = parse(step) ?? {};
  const members = parts.filter((part) => part.is === 'attribute' && !isName(part.owner, 'pl'));
  const takesAll = usesOf(step).picks || attributesIn(members).some((name) => ACROSS.test(name));
  const unnamed = totals.filter((name) => !parts.some((part) => part.is === 'constant' && part.value === name));
  if (!takesAll || unnamed.length === 0) return step;
  const margin = /[ \t]*$/.exec(step.code.slice(0, parts[0]?.from))?.[0] ?? '';
  return { ...step, code: margin + droppingTotals(unnamed) + step.code };
}

/** A step that goes through all columns would take a pivot's totals for values, and a sum would count them twice. */
export function sparingTotals(step: Step, before: readonly Step[]): Sparing {
  if (step.kind === 'sort') return keepingTogether(step, totallingIn(before));
  const picks = (step.kind === 'column' || step.kind === 'filter') && usesOf(step).picks;
  if (!turnsColumnsToRows(step) && step.kind !== 'polars' && !picks) return step;
  const steps = before.filter(({ off }) => !off);
  const index = steps.findLastIndex((one) => factsOf(one).summarises || turnsColumnsToRows(one));
  const pivot = steps[index];
  const totals = pivot?.kind === 'pivot' ? totalColumnsOf(pivot) : [];
  const spared = totals.flatMap((name) => nameAfter(name, steps.slice(index + 1)) ?? []);
  if (step.kind === 'polars') return spared.length > 0 ? withoutUnnamed(step, spared) : step;
  if ('formula' in step) return { ...step, spared: spared.filter((name) => !step.formula.includes(name)) };
  return { ...step, spared: spared.filter((name) => step.kind !== 'unpivot' || !step.keep.includes(name)) };
}

/** Moves an error's span from the code that `sparingTotals` made back to the code that the user wrote. */
export function inOwnCode(error: unknown, step: Step, sparing: Sparing): unknown {
  const span = error instanceof ProblemError && error.problem.span;
  if (!span || step.kind !== 'polars' || sparing.kind !== 'polars' || step === sparing) return error;
  const back = (place: number) => Math.max(0, place - (sparing.code.length - step.code.length));
  return new ProblemError({ ...error.problem, span: { from: back(span.from), to: back(span.to) } });
}
