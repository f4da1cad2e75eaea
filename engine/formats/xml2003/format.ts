import { workbookFormat } from '../workbook/describe.ts';
import { markupAt } from '../workbook/markup.ts';

const ROOT = /^(?:\s|<\?[^>]*>|<!--[^>]*>)*<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/;

/** XML Spreadsheet 2003, which many programs save under the name of an .xls file. */
export const xml2003 = workbookFormat({
  name: 'xml2003',
  label: 'XML Spreadsheet 2003',
  endings: [],
  fileTypes: [],
  isText: true,
  sniff: async (start, bytes) => ROOT.test(await markupAt(start, bytes)),
  read: async (bytes) => (await import('./workbook.ts')).readXml2003(bytes),
});
