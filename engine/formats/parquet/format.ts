import { ProblemError } from '../../model/problem.ts';
import { isFramedBy, startsWithMagic } from '../columnar/sniff.ts';
import { TABLE_OPTIONS, type Format } from '../format.ts';

const ENDINGS = ['parquet', 'parq', 'pq'];

export const parquet: Format = {
  name: 'parquet',
  label: 'Parquet',
  noun: 'Parquet',
  endings: ENDINGS,
  fileTypes: [
    {
      ending: 'parquet',
      name: 'Parquet',
      mimeType: 'application/vnd.apache.parquet',
      declaredAs: 'application/octet-stream',
    },
  ],
  outputs: [{ name: 'parquet', label: 'Parquet', endings: ENDINGS }],
  options: TABLE_OPTIONS,
  storesTypes: true,
  async sniff(start, bytes) {
    if (!(await startsWithMagic('PARE', start, bytes))) return isFramedBy('PAR1', 'Parquet', start, bytes);
    const [what, advice] = ['is encrypted Parquet', 'decrypt it first'];
    throw new ProblemError({ kind: 'unsupported-file', file: bytes.name, what, advice });
  },
  open: async (bytes) => (await import('./head/head.ts')).openParquetBook(bytes),
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).prepareParquet(origin, work),
    python: async (source) => (await import('../columnar/python.ts')).columnarInPython('pl.scan_parquet', source),
    write: async (job) => (await import('./write.ts')).writeParquet(job),
    countRows: async (bytes) => (await (await import('./metadata.ts')).readMetadata(bytes)).rows,
    saveStart: async (bytes, rows, _options, path) => (await import('./start.ts')).saveParquetStart(bytes, rows, path),
  },
};
