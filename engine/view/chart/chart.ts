import type { Chart, ChartData } from '../../model/chart.ts';
import { counted } from '../../model/problems/wording.ts';
import type { ViewRows } from '../view-rows.ts';
import { drawGroups } from './grouped.ts';
import { plottedOf } from './plotted.ts';
import { drawDots } from './scatter.ts';

/** Reduces all of a view's rows to the points of a chart. */
export async function chartOf(view: ViewRows, chart: Chart): Promise<ChartData> {
  const plotted = await plottedOf(view, chart);
  const { mark } = chart;
  const { rowsDrawn, notes, ...drawn } = await (mark === 'scatter'
    ? drawDots(plotted)
    : drawGroups(plotted, { ...chart, mark }));
  const missing = view.rows - rowsDrawn;
  const leftOut = missing > 0 ? [`Left out as blank or not finite: ${counted(missing, 'row')}.`] : [];
  return { ...drawn, series: plotted.series, notes: [...notes, ...plotted.notes, ...leftOut] };
}
