// A `schema=` as the shape of an answer: a class, a dict of types, or a JSON Schema.
import { listShape, recordShape, type Plain, type Shape } from './shape.ts';
import { kindOf, typeName, type DType } from '../../../model/dtype.ts';
import { categoriesOf } from '../../../polars/enums.ts';
import { ProblemError } from '../../../model/problem.ts';
import { dtypeIn } from '../../value-types.ts';
import { glimpse } from '../../repr.ts';
import { Dict, itemsOf, PyObject, type Value } from '../../values.ts';

/** A class, or a type such as `list[str]`. */
export class Hint extends PyObject {
  readonly type = 'type';
  constructor(readonly shape: Shape) {
    super();
  }
}

export const badSchema = (reason: string): ProblemError => new ProblemError({ kind: 'llm-bad-schema', reason });

export function plainOf(value: Value): Plain {
  if (typeof value === 'bigint') return Number(value);
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Dict)
    return Object.fromEntries(value.entries().map(([key, item]) => [String(key), plainOf(item)]));
  const items = itemsOf(value);
  if (!items) throw new ProblemError({ kind: 'wrong-type', type: glimpse(value), cannot: 'be sent as JSON' });
  return items.map(plainOf);
}

export function choiceShape(values: Plain[]): Shape {
  const choices = values.filter((value) => typeof value === 'string' || typeof value === 'number');
  const nullable = values.includes(null) || undefined;
  const isWhole = choices.length > 0 && choices.length === values.length - Number(values.includes(null));
  if (isWhole && choices.every((choice) => typeof choice === 'string'))
    return { type: 'string', dtype: 'String', choices, nullable };
  if (isWhole && choices.every(Number.isInteger)) return { type: 'integer', dtype: 'Int64', choices, nullable };
  throw badSchema('choices must be all text or all whole numbers');
}

async function recordOf<T>(fields: [string, T][], shape: (field: T) => Promise<Shape> | Shape): Promise<Shape> {
  if (fields.length === 0) throw badSchema('it has no fields');
  // The SDK refuses any JSON with this key, and would do so only after the answer was paid for.
  if (fields.some(([name]) => name === '__proto__')) throw badSchema('a field cannot be called __proto__');
  const shapes: [string, Shape][] = [];
  for (const [name, field] of fields) shapes.push([name, await shape(field)]);
  return recordShape(shapes);
}

const JSON_TYPES: Partial<Record<string, Shape['type']>> = {
  text: 'string',
  date: 'string',
  integer: 'integer',
  float: 'number',
  boolean: 'boolean',
};

async function shapeOfType(dtype: DType): Promise<Shape> {
  if (typeof dtype === 'object') {
    if ('List' in dtype) return listShape(await shapeOfType(dtype.List));
    if ('Struct' in dtype)
      return recordOf(
        dtype.Struct.map((field) => [field.name, field.dtype]),
        shapeOfType,
      );
    if ('Enum' in dtype) return { ...choiceShape(await categoriesOf(dtype)), dtype };
  }
  const type = JSON_TYPES[kindOf(dtype)];
  if (!type) throw badSchema(`a field cannot be ${typeName(dtype)}; ask for text, and convert it afterwards`);
  return { type, dtype };
}

const LEAVES = new Map<Value | undefined, DType>([
  ['string', 'String'],
  ['integer', 'Int64'],
  ['number', 'Float64'],
  ['boolean', 'Boolean'],
]);

const namedIn = (dict: Dict): [string, Value][] =>
  dict.entries().map(([name, value]) => {
    if (typeof name !== 'string') throw badSchema(`a field’s name must be text, not ${glimpse(name)}`);
    return [name, value];
  });

async function shapeOfJson(schema: Value): Promise<Shape> {
  if (!(schema instanceof Dict)) throw badSchema(`${glimpse(schema)} is not a JSON Schema`);
  const listed = (name: string): readonly Value[] | undefined => itemsOf(schema.get(name) ?? null);
  const traits = ['description', 'minimum', 'maximum'].map((name) => [
    name,
    plainOf(schema.get(name) ?? null) ?? undefined,
  ]);
  const options = listed('anyOf') ?? listed('type')?.map((type) => new Dict([...schema.entries(), ['type', type]]));
  const [type, properties, choices] = [schema.get('type'), schema.get('properties'), listed('enum')];

  async function bare(): Promise<Shape> {
    const some = options?.filter((option) => !(option instanceof Dict && option.get('type') === 'null'));
    if (some?.length === 1) return { ...(await shapeOfJson(some[0] ?? null)), nullable: options?.length !== 1 };
    if (choices) return choiceShape(choices.map(plainOf));
    if (properties instanceof Dict) return recordOf(namedIn(properties), shapeOfJson);
    if (type === 'array') return listShape(await shapeOfJson((schema as Dict).get('items') ?? null));
    const dtype = (schema as Dict).get('format') === 'date' ? 'Date' : LEAVES.get(type);
    if (!dtype) throw badSchema(`${glimpse(schema)} does not name one type`);
    return shapeOfType(dtype);
  }
  return { ...(await bare()), ...Object.fromEntries(traits.filter(([, trait]) => trait !== undefined)) };
}

export const isJsonSchema = (value: Value): boolean => value instanceof Dict && value.get('type') === 'object';

export async function shapeOf(value: Value): Promise<Shape> {
  if (value instanceof Hint) return value.shape;
  if (value instanceof Dict) return isJsonSchema(value) ? shapeOfJson(value) : recordOf(namedIn(value), shapeOf);
  const dtype = dtypeIn(value);
  if (dtype === undefined) throw badSchema(`${glimpse(value)} is not a type such as str, int, list[str] or pl.Float64`);
  return shapeOfType(dtype);
}
