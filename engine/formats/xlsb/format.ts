import { contentOf } from '../workbook/container.ts';
import { workbookFormat } from '../workbook/describe.ts';

export const xlsb = workbookFormat({
  name: 'xlsb',
  label: 'XLSB',
  endings: ['xlsb'],
  fileTypes: [
    {
      ending: 'xlsb',
      name: 'Excel binary workbook',
      mimeType: 'application/vnd.ms-excel.sheet.binary.macroEnabled.12',
    },
  ],
  sniff: async (start, bytes) => (await contentOf(start, bytes)) === 'xlsb',
  read: async (bytes) => (await import('./workbook.ts')).readXlsb(bytes),
});
