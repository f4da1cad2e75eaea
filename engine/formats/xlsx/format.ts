import { contentOf } from '../workbook/container.ts';
import { workbookFormat } from '../workbook/describe.ts';

export const xlsx = workbookFormat({
  name: 'xlsx',
  label: 'XLSX',
  endings: ['xlsx', 'xlsm'],
  fileTypes: [
    {
      ending: 'xlsx',
      name: 'Excel workbook',
      mimeType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    },
    { ending: 'xlsm', name: 'Excel workbook with macros', mimeType: 'application/vnd.ms-excel.sheet.macroEnabled.12' },
  ],
  outputs: [{ name: 'xlsx', label: 'Excel', endings: ['xlsx'] }],
  sniff: async (start, bytes) => (await contentOf(start, bytes)) === 'xlsx',
  read: async (bytes) => (await import('./read/workbook.ts')).readWorkbook(bytes),
  alsoWithPolars: {
    write: async (job) => (await import('./write/write.ts')).writeExcel(job),
  },
});
