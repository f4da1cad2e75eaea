import { always, onRows, type Actions } from '../tabs/action.ts';
import { askMain } from '../link/main.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import { showsHeaderCharts } from './header-height.ts';
import { chartingOf, profilePanel } from './panels.svelte.ts';

function toggleHeaderCharts(): Promise<null> {
  workspace.settings = { ...workspace.settings, headerCharts: !showsHeaderCharts() };
  return askMain('saveSettings', workspace.settings);
}

export const PROFILE_ACTIONS = {
  profilePanel: onRows(() => profilePanel.toggle()),
  chartPanel: onRows((sheet) => chartingOf(sheet).toggle()),
  headerCharts: always(toggleHeaderCharts),
} satisfies Actions;
