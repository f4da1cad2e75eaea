import { workbookFormat } from '../workbook/describe.ts';

const ZIP = 'PK\x03\x04';
/** An encrypted workbook is in such a container. The reader names whatever else it finds in one. */
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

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
  async sniff(start, bytes) {
    const magic = start.toString('latin1', 0, 4);
    return (
      magic === COMPOUND_FILE || (magic === ZIP && (await import('../workbook/xml/package.ts')).isOfficeZip(bytes))
    );
  },
  read: async (bytes) => (await import('./read/workbook.ts')).readWorkbook(bytes),
  python: async (source) => (await import('./python.ts')).sheetInPython(source),
  write: async (job) => (await import('./write/write.ts')).writeExcel(job),
});
