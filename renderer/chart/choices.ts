// Chooses the chart that suits a table, keeping whatever the user has picked.
import type { Chart, Charting } from '../../engine/model/chart.ts';
import type { Column } from '../../engine/model/column.ts';
import { shapeOf } from '../../engine/model/profile.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { factsOf } from '../../engine/steps/kinds/index.ts';
import { isDated, isNumber } from '../../engine/steps/parts/suits.ts';

/** Past this many dates, a line reads better than bars. */
const MOST_DATE_BARS = 24;
/** Numbers that name a row or a place, and make no sense added up. */
const LABEL_LIKE = /(^|[\s_])(id|no|nr|number|index|order|row|year|month|zip|postcode|code)$|^#$/i;

export const isChartable = ({ kind }: Column): boolean => shapeOf(kind) !== 'none';
const isCategory = ({ kind }: Column): boolean => shapeOf(kind) === 'values';
const isMeasure = (column: Column): boolean =>
  isNumber(column) && !(column.kind === 'integer' && LABEL_LIKE.test(column.name));

export const aggregates = (mark: Chart['mark']): boolean => mark === 'bar' || mark === 'line';

export const suitsX = (mark: Chart['mark'], column: Column): boolean =>
  aggregates(mark) ? isChartable(column) : shapeOf(column.kind) === 'histogram';

export interface Charted {
  columns: Column[];
  rows: number;
  steps: Step[];
}

/** Whether the table is aggregated. Its first column is then a key, and its numbers are compared side by side. */
const isSummary = ({ steps }: Charted): boolean => steps.some((step) => !step.off && factsOf(step).summarises);

function usualMark(table: Charted): Chart['mark'] {
  const { columns, rows } = table;
  const [first] = columns;
  if (first && isSummary(table)) return isCategory(first) || rows <= MOST_DATE_BARS ? 'bar' : 'line';
  if (columns.some(isDated)) return 'line';
  if (columns.some(isCategory)) return 'bar';
  return columns.filter(isNumber).length > 1 ? 'scatter' : 'histogram';
}

function usualX(mark: Chart['mark'], table: Charted): Column | undefined {
  const preferences = !aggregates(mark)
    ? [isMeasure]
    : isSummary(table)
      ? []
      : mark === 'bar'
        ? [isCategory, isDated]
        : [isDated, isNumber];
  const suited = table.columns.filter((column) => suitsX(mark, column));
  return [...preferences.flatMap((prefers) => suited.filter(prefers)), ...suited][0];
}

/** The columns that the last summary is keyed by, where a dialog made it. Its other numbers are all figures. */
function keysOf({ steps }: Charted): string[] | undefined {
  const step = steps.findLast((step) => !step.off && factsOf(step).summarises);
  if (step?.kind !== 'group' && step?.kind !== 'pivot' && step?.kind !== 'time_buckets') return undefined;
  return step.keys.map(({ column, grain }) => grain ?? column);
}

function usualY(mark: Chart['mark'], table: Charted, x: Column): Column[] {
  const others = table.columns.filter((column) => column !== x && !column.total);
  const keys = keysOf(table);
  const measures = others.filter(keys ? (column) => isNumber(column) && !keys.includes(column.name) : isMeasure);
  if (mark === 'scatter') return [...measures, ...others.filter(isNumber), x].filter(isNumber).slice(0, 1);
  // Beside amounts, shares and margins would be too small to see.
  const amounts = measures.filter(({ format }) => !format?.includes('%'));
  return !isSummary(table) ? measures.slice(0, 1) : amounts.length > 0 ? amounts : measures;
}

/** Picks that no longer fit the columns are ignored. `chart` is undefined where no column suits the mark. */
export function chartFor(table: Charted, chosen: Charting['chosen']): { mark: Chart['mark']; chart?: Chart } {
  const named = (name?: string | null) => table.columns.find((column) => column.name === name);
  const { mark = usualMark(table), aggregate = 'sum' } = chosen;
  const wantedX = named(chosen.x);
  const x = wantedX && suitsX(mark, wantedX) ? wantedX : usualX(mark, table);
  if (!x) return { mark };

  const kept = (chosen.y ?? []).flatMap((name) => named(name) ?? []).filter(isNumber);
  const counts = chosen.y?.length === 0 && aggregates(mark);
  const y = mark === 'histogram' || counts ? [] : kept.length > 0 ? kept : usualY(mark, table, x);
  if (mark === 'scatter' && y.length === 0) return { mark };

  const secondKey = isSummary(table) ? table.columns.find((column) => column !== x && isCategory(column)) : undefined;
  const colour = 'colour' in chosen ? named(chosen.colour) : secondKey;
  const coloured = y.length < 2 && colour && isChartable(colour) ? colour.name : undefined;
  return { mark, chart: { mark, x: x.name, y: y.map(({ name }) => name), aggregate, colour: coloured } };
}
