import { variant } from '../functions/shapes.ts';
import { amended } from '../plan-tree.ts';
import type { FileFormat } from '../sink-formats.ts';

/** A text format, compressed. */
export const compressed = ({ format }: FileFormat, codec: 'gzip' | 'zstd', level: number | null): FileFormat => ({
  format: amended(format, { compression: { [variant(codec)]: { level } } }),
});
