// What a structured answer must look like: as the JSON Schema that is sent, and as the check of what comes back.
import type { DType } from '../../../model/dtype.ts';
import type { Physical } from '../../../polars/inline.ts';

export type Plain = null | boolean | number | string | Plain[] | { [name: string]: Plain };

export interface Shape {
  type: 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';
  dtype: DType;
  nullable?: boolean;
  description?: string;
  choices?: (string | number)[];
  minimum?: number;
  maximum?: number;
  /** Stands in for a field that the answer leaves out. */
  fallback?: Plain;
  items?: Shape;
  fields?: [string, Shape][];
}

export const listShape = (items: Shape): Shape => ({ type: 'array', dtype: { List: items.dtype }, items });

export const recordShape = (fields: [string, Shape][]): Shape => ({
  type: 'object',
  dtype: { Struct: fields.map(([name, { dtype }]) => ({ name, dtype })) },
  fields,
});

/** Every field is required and no other is allowed, as OpenAI's strict mode demands. */
export function jsonSchemaOf(shape: Shape): Record<string, Plain> {
  const { type, dtype, nullable, description, choices, minimum, maximum, items, fields } = shape;
  if (nullable) {
    const some = jsonSchemaOf({ ...shape, nullable: false, description: undefined });
    return { anyOf: [some, { type: 'null' }], ...(description && { description }) };
  }
  return {
    type,
    ...(description && { description }),
    ...(dtype === 'Date' && { format: 'date' }),
    ...(choices && { enum: choices }),
    ...(minimum !== undefined && { minimum }),
    ...(maximum !== undefined && { maximum }),
    ...(items && { items: jsonSchemaOf(items) }),
    ...(fields && {
      properties: Object.fromEntries(fields.map(([name, field]) => [name, jsonSchemaOf(field)])),
      required: fields.map(([name]) => name),
      additionalProperties: false,
    }),
  };
}

/** An answer that does not fit its shape. */
export class Misfit extends Error {}

const DAY_MS = 86_400_000;

function daysOf(text: string): string | undefined {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  // Parsing takes the 30th of February for a day in March.
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text) ? String(time / DAY_MS) : undefined;
}

function fitsInteger(number: number, dtype: DType): boolean {
  const [, unsigned, bits = 64] = /^(U?)Int(\d+)$/.exec(typeof dtype === 'string' ? dtype : '') ?? [];
  // A larger one has been rounded by the parsing of JSON.
  if (!Number.isSafeInteger(number)) return false;
  return (unsigned ? BigInt.asUintN : BigInt.asIntN)(Number(bits), BigInt(number)) === BigInt(number);
}

function leafOf(value: unknown, { type, dtype, minimum = -Infinity, maximum = Infinity }: Shape): string | undefined {
  if (type === 'boolean') return typeof value === 'boolean' ? String(Number(value)) : undefined;
  if (type === 'string')
    return typeof value !== 'string' ? undefined : dtype === 'Date' ? daysOf(value) : wellFormed(value);
  const number = typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  if (typeof number !== 'number' || number < minimum || number > maximum) return undefined;
  return type === 'number' || fitsInteger(number, dtype) ? String(number) : undefined;
}

/** JSON can spell half a character, which a column cannot hold. */
export const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, '\ufffd');

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An answer as a cell. It throws a `Misfit` that names the first part that is wrong. */
export function cellOf(value: unknown, shape: Shape, path = ''): Physical {
  const { items, fields, choices, nullable } = shape;
  if ((value === null || value === undefined) && nullable) return null;
  if (items && Array.isArray(value)) return value.map((item, at) => cellOf(item, items, `${path}[${at}]`));
  if (fields && isRecord(value)) {
    const cell = ([name, field]: [string, Shape]): Physical =>
      cellOf(Object.hasOwn(value, name) ? value[name] : field.fallback, field, path ? `${path}.${name}` : name);
    return Object.fromEntries(fields.map((field) => [field[0], cell(field)]));
  }
  const leaf = items || fields ? undefined : leafOf(value, shape);
  if (leaf !== undefined && (!choices || choices.map(String).includes(leaf))) return leaf;
  const found = value === undefined ? 'is missing' : `cannot be ${JSON.stringify(value).slice(0, 60)}`;
  throw new Misfit(`${path ? `“${path}”` : 'it'} ${found}`);
}
