import { expect, test } from 'vitest';
import { tabLabels } from '../../../renderer/window/tab-labels.ts';

test('a long name keeps both of its ends', () => {
  expect(tabLabels(['a.csv', 'regional_sales_report_for_europe_2024_01.csv'])).toEqual([
    'a.csv',
    'regional_sales_…pe_2024_01.csv',
  ]);
});

test('names that differ only in the middle show that part', () => {
  const labels = tabLabels(['north', 'south'].map((side) => `regional_sales_report_${side}_final_version_2024.csv`));
  expect(labels).toEqual([expect.stringContaining('north'), expect.stringContaining('south')]);
});
