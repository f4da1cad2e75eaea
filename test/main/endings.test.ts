import { expect, test } from 'vitest';
import { withEnding } from '../../main/endings.ts';

test.each([
  ['out', {}, 'out.csv'],
  ['sales 2024.10', {}, 'sales 2024.10.csv'],
  ['out.XLSX', {}, 'out.XLSX'],
  ['out.tsv.GZ', {}, 'out.tsv.GZ'],
  ['out.csv', { gzip: true }, 'out.csv.gz'],
  ['out.csv.gz', { gzip: false }, 'out.csv'],
  ['out', { format: 'tsv', gzip: true }, 'out.tsv.gz'],
  ['out.txt', { format: 'tsv' }, 'out.txt'],
  ['out.xlsx', { format: 'csv' }, 'out.xlsx.csv'],
  ['out.csv', { format: 'parquet' }, 'out.csv.parquet'],
  ['out.csv.gz', { format: 'xlsx' }, 'out.csv.xlsx'],
  ['out', { format: 'markdown' }, 'out.md'],
  ['out', { format: 'table' }, 'out.txt'],
  ['out.feather', { format: 'arrow' }, 'out.feather'],
] as const)('%s with %j is saved as %s', (name, options, saved) => {
  expect(withEnding(name, options)).toBe(saved);
});
