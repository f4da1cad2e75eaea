import ArrowUpDown from '@lucide/svelte/icons/arrow-up-down';
import Brush from '@lucide/svelte/icons/brush-cleaning';
import Columns from '@lucide/svelte/icons/columns-3';
import Funnel from '@lucide/svelte/icons/funnel';
import Group from '@lucide/svelte/icons/group';
import Merge from '@lucide/svelte/icons/merge';
import Pivot from '@lucide/svelte/icons/table-properties';
import type { Component } from 'svelte';
import type { Command } from '../../engine/model/commands.ts';

interface Tool {
  label: string;
  icon: Component<{ size: number }>;
  /** Its commands act on the selected column, which the menu then names. */
  onColumn?: boolean;
  groups: Command[][];
}

/** The toolbar's menus, under the words that a spreadsheet's user looks for. */
export const TOOLS: Tool[] = [
  {
    label: 'Filter',
    icon: Funnel,
    onColumn: true,
    groups: [['filterValues', 'filterRange', 'filterText'], ['keepValue', 'excludeValue'], ['clearFilter']],
  },
  { label: 'Sort', icon: ArrowUpDown, onColumn: true, groups: [['sortAscending', 'sortDescending'], ['sort']] },
  {
    label: 'Clean',
    icon: Brush,
    onColumn: true,
    groups: [
      ['changeType', 'replaceValues', 'trimSpaces', 'changeCase'],
      ['fillNulls', 'dropNulls', 'removeBlankRows', 'removeDuplicates', 'findDuplicates'],
      ['useAsHeader', 'removeRows'],
    ],
  },
  {
    label: 'Columns',
    icon: Columns,
    onColumn: true,
    groups: [
      ['renameColumns', 'splitColumn', 'extractColumns', 'mergeColumns'],
      ['conditionalColumn', 'bins', 'runningTotal', 'rank'],
      ['hideColumns', 'dropColumns'],
      ['formula', 'columns'],
    ],
  },
  { label: 'Group', icon: Group, groups: [['group', 'timeBuckets']] },
  { label: 'Pivot', icon: Pivot, groups: [['pivot', 'unpivot', 'transpose']] },
  { label: 'Join', icon: Merge, groups: [['join', 'append', 'compare']] },
];
