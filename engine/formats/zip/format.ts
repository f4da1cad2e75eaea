import { fileName } from '../../store/remote/address.ts';
import { csv } from '../csv/format.ts';
import type { Format } from '../format.ts';
import { noPython } from '../python-reader.ts';
import type { Contents } from './sheets.ts';

/** A zip whose tables are its sheets. One that holds a single text file is that file, which `csv` reads. */
export const zipFormat = (contents: Contents): Format => ({
  name: 'zip',
  label: 'ZIP',
  noun: 'a zip of tables',
  endings: [],
  fileTypes: [],
  outputs: [],
  options: [...csv.options, 'range', 'all_sheets'],
  hasSheets: true,
  isArchive: true,
  sniff: async (start, bytes) =>
    start.toString('latin1', 0, 4) === 'PK\x03\x04' && (await import('./sheets.ts')).hasSheets(bytes, contents),
  open: async (bytes) => (await import('./book.ts')).openZipBook(bytes, contents),
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).prepareZipped(origin, contents, work),
    python: async ({ source }) => {
      throw noPython(fileName(source.files[0] ?? ''), ['it is a zip file, which Polars cannot unpack']);
    },
  },
});
