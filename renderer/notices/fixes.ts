import type { ReadOptions } from '../../engine/protocol/read-options.ts';

/** A fix's options over the source's own. Lists are added to, but a column has only one type. */
export function withFix(options: ReadOptions, fix: ReadOptions): ReadOptions {
  const retyped = fix.schema_overrides?.map(({ column }) => column) ?? [];
  const own: Record<string, unknown> = {
    ...options,
    schema_overrides: options.schema_overrides?.filter(({ column }) => !retyped.includes(column)),
  };
  const laid = Object.entries(fix).map(([key, value]) => {
    const before = own[key];
    return [key, Array.isArray(value) && Array.isArray(before) ? [...before, ...value] : value];
  });
  return { ...options, ...Object.fromEntries(laid) };
}
