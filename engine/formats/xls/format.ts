import { contentOf } from '../workbook/container.ts';
import { workbookFormat } from '../workbook/describe.ts';

/** Excel 2 to 4 wrote their records with no container around them, and so do many small report writers. */
const BARE_RECORDS = /^090[0248][01].00....(05|10)00/;

export const xls = workbookFormat({
  name: 'xls',
  label: 'XLS',
  endings: ['xls'],
  fileTypes: [{ ending: 'xls', name: 'Excel 97-2003 workbook', mimeType: 'application/vnd.ms-excel' }],
  sniff: async (start, bytes) =>
    BARE_RECORDS.test(start.toString('hex', 0, 8)) || (await contentOf(start, bytes)) === 'xls',
  read: async (bytes) => (await import('./workbook.ts')).readXls(bytes),
  lockOf: async (bytes) => (await import('./stream.ts')).lockOfXls(bytes),
});
