import { isSplit, type ExportOptions } from '../model/export-options.ts';
import { appends, type OutputInfo } from '../model/format-info.ts';
import { ProblemError, badOption } from '../model/problem.ts';
import { fileName } from '../store/remote/address.ts';
import { FORMATS, OUTPUTS } from '../formats/registry.ts';
import type { WriteJob } from '../formats/format.ts';
import { allOf, eitherOf } from '../model/problems/wording.ts';

/** The options with the format decided. */
export type ResolvedOptions = ExportOptions & { format: string };

const BY_ENDING = new Map(OUTPUTS.flatMap(({ name, endings }) => endings.map((ending) => [ending, name])));
/** Endings of formats that cannot be written. CSV under such a name would only fail later, in another program. */
const FOREIGN = [
  ...FORMATS.flatMap(({ name, endings }) => (name === 'csv' ? [] : endings)),
  ...['xls', 'xlsb', 'ods', 'avro', 'orc', 'zip', 'zst', 'bz2', 'xz'],
].filter((ending) => !BY_ENDING.has(ending));

export const linesOf = (format: string) => OUTPUTS.find(({ name }) => name === format)?.lines;

export const isDelimited = (format: string): boolean => linesOf(format) === 'delimited';
export const isText = (format: string): boolean => linesOf(format) !== undefined;

/** The writer of an output that is not made of lines. */
export function writerOf(format: string): (job: WriteJob) => Promise<void> {
  const write = FORMATS.find(({ outputs }) => outputs.some(({ name }) => name === format))?.withPolars.write;
  if (!write) throw new Error(`${format} has no writer`);
  return write;
}

/** A file name's ending in small letters, under any `.gz`. */
export const endingOf = (path: string): string =>
  /\.(\w+)$/.exec(fileName(path).toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';

export const namesTsv = (path: string): boolean => BY_ENDING.get(endingOf(path)) === 'tsv';

/** The format that is asked for, or else the one that the target's name stands for. */
export function formatOf({ format }: ExportOptions, path: string | null): string {
  const named = BY_ENDING.get(endingOf(path ?? '')) ?? 'csv';
  return format === undefined || (format === 'csv' && named === 'tsv') ? named : format;
}

/** Decides the format, and refuses options that cannot go together. Options for other formats are ignored. */
export function resolveFormat(options: ExportOptions, path: string | null): ResolvedOptions {
  const ending = endingOf(path ?? '');
  if (options.format === undefined && FOREIGN.includes(ending)) {
    const formats = OUTPUTS.map(({ label }) => label);
    throw new ProblemError({ kind: 'unknown-format', file: fileName(path ?? ''), ending: `.${ending}`, formats });
  }
  if (options.format !== undefined && !OUTPUTS.some(({ name }) => name === options.format))
    throw badOption('format', `must be ${eitherOf(OUTPUTS.map(({ name }) => name))}`);
  const settled = {
    ...options,
    format: formatOf(options, path),
    gzip: options.gzip ?? /\.gz$/i.test(fileName(path ?? '')),
  };
  const suits = { gzip: ({ lines }: OutputInfo) => lines !== undefined, append: appends };
  for (const option of ['gzip', 'append'] as const) {
    const suited = OUTPUTS.filter(suits[option]);
    if (settled[option] && !suited.some(({ name }) => name === settled.format))
      throw badOption(option, `is only for ${allOf(suited.map(({ label }) => label))}`);
  }
  if (options.append && isSplit(options)) throw badOption('append', 'is for one file, not a folder of them');
  return settled;
}
