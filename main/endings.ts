import { extname } from 'node:path';
import { endingFor, FORMATS, OUTPUTS } from '../engine/formats/registry.ts';
import { PACKED_ENDINGS } from '../engine/store/packed/packing.ts';
import type { ExportOptions } from '../engine/model/export-options.ts';

/** What the open dialog shows: each format's own endings, and those that text often has. */
export const TABLE_ENDINGS = [
  ...FORMATS.flatMap(({ endings }) => endings),
  'html',
  'htm',
  'xml',
  'txt',
  'dat',
  'log',
  ...PACKED_ENDINGS,
  'zip',
];

/** The path with the endings that its content calls for, since other programs go by the name. */
export function withEnding(path: string, { format, gzip }: ExportOptions): string {
  const output = OUTPUTS.find(({ name }) => name === format);
  const bare = path.replace(/\.gz$/i, '');
  const ending = extname(bare).slice(1).toLowerCase();
  const fits = output ? [...output.endings, ...(output.otherEndings ?? [])].includes(ending) : /^[a-z]+$/.test(ending);
  const zipped = gzip ?? (bare !== path && (!output || output.lines !== undefined));
  return (fits ? bare : `${bare}.${endingFor(format)}`) + (zipped ? path.slice(bare.length) || '.gz' : '');
}
