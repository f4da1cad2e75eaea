import { workspace } from '../tabs/workspace.svelte.ts';

export const NAME_LINE = 15;
export const nameHeight = (lines: number): number => 13 + lines * NAME_LINE;
export const CHART_HEIGHT = 56;

export const showsHeaderCharts = (): boolean => workspace.settings.headerCharts ?? true;

/** Known before the first paint, so that no row moves when the charts arrive. */
export const headerHeight = (nameLines: number): number =>
  nameHeight(nameLines) + (showsHeaderCharts() ? CHART_HEIGHT : 0);
