import { contentOf } from '../workbook/container.ts';
import { workbookFormat } from '../workbook/describe.ts';

const MIME_TYPE = 'application/vnd.oasis.opendocument.spreadsheet';
/** A flat file (.fods) is one XML document, whose MIME type follows a long list of namespaces. */
const FLAT_START = '<office:document ';
const FLAT_TYPE_WITHIN = 2 ** 14;

export const ods = workbookFormat({
  name: 'ods',
  label: 'ODS',
  endings: ['ods', 'fods'],
  fileTypes: [{ ending: 'ods', name: 'OpenDocument spreadsheet', mimeType: MIME_TYPE }],
  async sniff(start, bytes) {
    const isFlat = start.subarray(0, 8).includes('<?xml') && start.includes(FLAT_START);
    return isFlat
      ? (await bytes.read(0, FLAT_TYPE_WITHIN)).includes(MIME_TYPE)
      : (await contentOf(start, bytes)) === 'ods';
  },
  read: async (bytes) => (await import('./workbook.ts')).readOds(bytes),
});
