import { amended } from '../plan-tree.ts';
import type { FileFormat } from '../sink-formats.ts';
import { variant } from './verbs.ts';

/** A text format, compressed. */
export const compressed = ({ format }: FileFormat, codec: 'gzip' | 'zstd', level: number | null): FileFormat => ({
  format: amended(format, { compression: { [variant(codec)]: { level } } }),
});
