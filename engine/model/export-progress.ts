import type { ExportProgress } from './export-options.ts';
import { counted } from './problems/wording.ts';

const UNITS = ['kB', 'MB', 'GB', 'TB'];

export function sizeInWords(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  const power = Math.min(UNITS.length, Math.floor(Math.log10(bytes) / 3));
  const size = bytes / 1000 ** power;
  return `${size.toFixed(size < 100 ? 1 : 0)} ${UNITS[power - 1]}`;
}

/** Gives no estimate at first, since that would mostly measure the start of the process. */
function timeLeft(fraction: number, elapsedMs: number): string | undefined {
  if (fraction < 0.02 || fraction >= 1 || elapsedMs < 1000) return undefined;
  const seconds = Math.ceil((elapsedMs * (1 - fraction)) / fraction / 1000);
  return `about ${seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

export const progressInWords = ({ rows, bytes, fraction = 0, computing }: ExportProgress, elapsedMs: number): string =>
  [
    rows === undefined ? undefined : counted(rows, 'row'),
    !computing && sizeInWords(bytes),
    timeLeft(fraction, elapsedMs),
  ]
    .filter(Boolean)
    .join(' · ');
