// What a name says about a file that was found in a folder. A file that the user names is read whatever it is called.
import { basename, extname, sep } from 'node:path';
import { FORMATS } from '../registry.ts';
import type { Problem } from '../../model/problem.ts';
import { PACKED_ENDINGS } from '../../store/packed/packing.ts';
import { unreadableTable } from './delta.ts';
import type { Format } from '../format.ts';

const CLUTTER = [
  /^\./,
  /^~\$/,
  /^_(SUCCESS|metadata|common_metadata|(started|committed)_.*)$/,
  /^(thumbs\.db|desktop\.ini|__MACOSX)$/i,
  /^(readme|licen[cs]e)(\.(md|txt|rst|html))?$/i,
  /\.(crc|lock)$/i,
];

const PACKED = [...PACKED_ENDINGS, 'zip'].join('|');
/** A database beside other tables is seldom one of them. */
const IN_FOLDERS = FORMATS.filter(({ isDatabase }) => !isDatabase);

/** Notes and logs count as tables only in a folder that holds nothing more like one. */
const TABLES = [
  new RegExp(
    `(\\.(${IN_FOLDERS.flatMap(({ endings }) => endings).join('|')})|^part-\\d+|^\\d+_\\d+)(\\.(${PACKED}))?$`,
    'i',
  ),
  new RegExp(`(\\.(txt|log|dat|${PACKED})|\\.log\\.\\d+|^[^.]+)$`, 'i'),
];

/** Hidden files, job markers, lock files and READMEs, which are skipped without a warning. */
export const isClutter = (name: string): boolean => CLUTTER.some((pattern) => pattern.test(name));

/** Spark and Delta keep logs and unfinished parts in such folders. */
export const isWorkFolder = (name: string): boolean => /^_(temporary|delta_log|spark_metadata|change_data)$/.test(name);

export const isParquetName = (path: string): boolean => path.endsWith('.parquet');
export const isPartition = (folder: string): boolean => /^[^=]+=/.test(folder);

/** Refuses the folder of an Iceberg or Hudi table, whose log is not read. `names` are paths below it, with `/`. */
export function refuseOtherTables(folder: string, names: string[]): void {
  const has = (mark: RegExp) => names.some((name) => mark.test(name));
  if (has(/(^|\/)metadata\/(v\d+|\d{5,}-[^/]+)(\.gz)?\.metadata\.json(\.gz)?$/))
    throw unreadableTable(folder, 'is an Iceberg table');
  if (has(/(^|\/)\.hoodie\/hoodie\.properties$/)) throw unreadableTable(folder, 'is a Hudi table');
}

export const pickTables = (paths: string[]): string[] =>
  TABLES.map((pattern) => paths.filter((path) => pattern.test(basename(path)))).find(({ length }) => length > 0) ?? [];

export const hasEndingOf = (formats: Format[], name: string): boolean =>
  formats.some(({ endings }) => endings.includes(extname(name).slice(1).toLowerCase()));

export const emptyFolder = (file: string): Problem => ({
  kind: 'empty-folder',
  file,
  formats: IN_FOLDERS.filter(({ endings }) => endings.length > 0).map(({ label }) => label),
});

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** `2.csv` comes before `10.csv`, in every locale. */
export function inNaturalOrder(paths: string[]): string[] {
  const keyOf = (path: string) =>
    path
      .toLowerCase()
      .replaceAll(sep, '\0')
      .replace(/\d+/g, (digits) => digits.padStart(24, '0'));
  return paths
    .map((path) => ({ path, key: keyOf(path) }))
    .sort((a, b) => compare(a.key, b.key) || compare(a.path, b.path))
    .map(({ path }) => path);
}
