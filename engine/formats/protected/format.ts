import { contentOf } from '../workbook/container.ts';
import { workbookFormat } from '../workbook/describe.ts';

/** An .xlsx or .xlsb file that was saved with a password. It has their endings. */
export const protectedWorkbook = workbookFormat({
  name: 'protected',
  label: 'Excel with a password',
  endings: [],
  fileTypes: [],
  sniff: async (start, bytes) => (await contentOf(start, bytes)) === 'protected',
  read: async (bytes) => (await import('./workbook.ts')).readProtected(bytes),
  lockOf: async (bytes) => (await (await import('./workbook.ts')).openProtected(bytes)).lock,
});
