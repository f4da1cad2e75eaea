import type { ReadOptions } from '../../engine/protocol/read-options.ts';

const columnOf = (entry: unknown): unknown =>
  typeof entry === 'object' && entry !== null && 'column' in entry && !('value' in entry) ? entry.column : undefined;

/** A fix's options over the source's own. Lists are added to, and a column keeps only its latest answer. */
export function withFix(options: ReadOptions, fix: ReadOptions): ReadOptions {
  const own: Record<string, unknown> = options;
  const laid = Object.entries(fix).map(([key, value]) => {
    const before = own[key];
    if (!Array.isArray(value) || !Array.isArray(before)) return [key, value];
    const answered: unknown[] = value.map(columnOf).filter((column) => column !== undefined);
    return [key, [...before.filter((entry) => !answered.includes(columnOf(entry))), ...value]];
  });
  return { ...options, ...Object.fromEntries(laid) };
}
