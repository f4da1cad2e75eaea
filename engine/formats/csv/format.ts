import { GRID_OPTIONS, type Format } from '../format.ts';

/** Delimited text and plain lines, also packed or in a zip. It has no `sniff`, since it takes what no other format does. */
export const csv: Format = {
  name: 'csv',
  label: 'CSV',
  noun: 'a text file',
  endings: ['csv', 'tsv', 'tab', 'psv'],
  fileTypes: [
    { ending: 'csv', name: 'CSV', mimeType: 'text/csv' },
    { ending: 'tsv', name: 'TSV', mimeType: 'text/tab-separated-values' },
  ],
  outputs: [
    { name: 'csv', label: 'CSV', lines: 'delimited', endings: ['csv'], otherEndings: ['tsv', 'tab', 'txt', 'dat'] },
    { name: 'tsv', label: 'TSV', lines: 'delimited', endings: ['tsv', 'tab'], otherEndings: ['csv', 'txt', 'dat'] },
  ],
  options: [
    ...GRID_OPTIONS,
    'separator',
    'quote_char',
    'escape_char',
    'eol_char',
    'comment_prefix',
    'row_names',
    'lines',
    'encoding',
  ],
  isText: true,
  open: async (bytes) => (await import('./read/book.ts')).openText(bytes),
  margins: async (...args) => (await import('./read/margins.ts')).readMargins(...args),
  sheetView: {
    shows: 'lines',
    head: async (bytes, { options }) => (await import('./lines.ts')).firstLines(bytes, options),
    store: async (...args) => (await import('./lines.ts')).storeLines(...args),
  },
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare/prepare.ts')).prepareText(origin, work),
    followers: async (...args) => (await import('./prepare/followers.ts')).followersOfText(...args),
    python: async (source) => (await import('./python.ts')).csvInPython(source),
    saveStart: async (...args) => (await import('./start.ts')).saveTextStart(...args),
  },
};
