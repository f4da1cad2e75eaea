import { expect, test } from 'vitest';
import { printPython } from '../../../../engine/run/print-python.ts';
import { job } from '../../../job.ts';
import { scratch } from '../../../scratch.ts';
import { queryOf } from '../../export/exporting.ts';
import { workbook } from './workbook.ts';

test('Copy as Python refuses the day that only Excel has', async () => {
  const path = scratch().write('days.xlsx', workbook([['day'], [[45000, 'date']], [[60, 'date']]]));
  await expect(printPython(await queryOf(path, []), job)).rejects.toThrow('“day” has 29 February 1900');
});
