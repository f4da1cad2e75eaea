import { ProblemError } from '../../model/problem.ts';
import { isFramedBy, startsWithMagic } from '../columnar/sniff.ts';
import { TABLE_OPTIONS, type Format } from '../format.ts';

/** A stream is a series of messages. Each starts with a marker (since Arrow 0.15) and its length. */
function isArrowStream(start: Buffer, size: number): boolean {
  if (start.length < 16 || start.readInt32LE(0) !== -1) return false;
  const [length, root] = [start.readInt32LE(4), start.readInt32LE(8)];
  return length > 0 && length % 4 === 0 && root >= 4 && root < Math.min(length, size, 64);
}

/** An Arrow file, which is also what Feather is, or an Arrow stream. */
export const arrow: Format = {
  name: 'arrow',
  label: 'Arrow',
  noun: 'Arrow',
  endings: ['arrow', 'arrows', 'feather', 'ipc'],
  fileTypes: [
    {
      ending: 'arrow',
      name: 'Arrow',
      mimeType: 'application/vnd.apache.arrow.file',
      declaredAs: 'application/octet-stream',
    },
  ],
  outputs: [{ name: 'arrow', label: 'Arrow', endings: ['arrow', 'feather', 'ipc'] }],
  options: TABLE_OPTIONS,
  storesTypes: true,
  async sniff(start, bytes) {
    if (isArrowStream(start, bytes.size)) return true;
    if (!(await startsWithMagic('FEA1', start, bytes))) return isFramedBy('ARROW1', 'Arrow', start, bytes);
    const [what, advice] = ['is in version 1 of Feather', 'write it again as version 2'];
    throw new ProblemError({ kind: 'unsupported-file', file: bytes.name, what, advice });
  },
  open: async (bytes) => (await import('./head/head.ts')).openArrowBook(bytes),
  withPolars: {
    prepare: async (origin, work) => (await import('./prepare.ts')).prepareArrow(origin, work),
    python: async (source) => (await import('../columnar/python.ts')).columnarInPython('pl.scan_ipc', source),
    write: async (job) => (await import('./write.ts')).writeArrow(job),
  },
};
