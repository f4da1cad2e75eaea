// Just enough of typing, pydantic and enum to describe an LLM's answer.
import { listShape, type Plain, type Shape } from './shape.ts';
import { unsupported } from '../../faults.ts';
import { behaviour, type Behaviour } from '../../registry.ts';
import { glimpse } from '../../repr.ts';
import { Callable, Tuple, PyObject, type Arguments, type Value } from '../../values.ts';
import { badSchema, choiceShape, Hint, plainOf, shapeOf } from './schema.ts';

/** The names that a class may use without importing them, and their modules. */
export const HINT_NAMES: ReadonlyMap<string, string> = new Map([
  ...['BaseModel', 'Field'].map((name) => [name, 'pydantic'] as const),
  ...['Enum', 'StrEnum', 'IntEnum'].map((name) => [name, 'enum'] as const),
  ...['Annotated', 'List', 'Literal', 'Optional', 'TypedDict', 'Union'].map((name) => [name, 'typing'] as const),
]);

const MODULES = /^(polars_llm|pydantic|enum|typing|typing_extensions)$/;

/** One of those modules, or a name in it. */
export class HintName extends PyObject {
  readonly type = 'typing';
  constructor(readonly name: string) {
    super();
  }
}

/** What an import binds, where it is of one of those modules. */
export function importedHints(path: string, as: string): [string, Value][] | undefined {
  const [module = '', name = module] = path.split('.');
  if (!MODULES.test(module)) return undefined;
  if (as === '*') return [...HINT_NAMES.keys()].map((known) => [known, new HintName(known)]);
  return [[as, name === 'TYPE_CHECKING' ? false : new HintName(name)]];
}

/** What `Field(…)` says of a field. */
class FieldInfo extends PyObject {
  readonly type = 'FieldInfo';
  constructor(readonly traits: Partial<Shape>) {
    super();
  }
}

const FIELD_TRAITS = new Map([
  ['description', 'description'],
  ['default', 'fallback'],
  ['ge', 'minimum'],
  ['le', 'maximum'],
]);

function fieldInfo({ positional: [first], named }: Arguments): FieldInfo {
  const traits: Record<string, Plain> = first === undefined || first === null ? {} : { fallback: plainOf(first) };
  for (const [name, value] of named) {
    const trait = FIELD_TRAITS.get(name);
    if (trait) traits[trait] = plainOf(value);
    else if (name === 'default_factory' && value instanceof Callable && value.name === 'list') traits.fallback = [];
    else if (!/^(title|examples)$/.test(name))
      throw badSchema(`Field takes ${[...FIELD_TRAITS.keys()].join(', ')}, and not ${name}`);
  }
  return new FieldInfo(traits);
}

/** The shape with what a field's default or annotation adds. */
export const described = (shape: Shape, value: Value): Shape => {
  if (value instanceof FieldInfo) return { ...shape, ...value.traits };
  return value === null ? { ...shape, nullable: true } : { ...shape, fallback: plainOf(value) };
};

async function union(values: readonly Value[]): Promise<Shape> {
  const [only, other] = values.filter((value) => value !== null);
  if (only === undefined || other !== undefined) throw badSchema('a column has one type, so a union may only add None');
  return { ...(await shapeOf(only)), ...(values.includes(null) && { nullable: true }) };
}

async function subscripted(name: string, index: Value): Promise<Shape> {
  const values = index instanceof Tuple ? index.items : [index];
  const [first = null, ...notes] = values;
  if (/^(list|List|Sequence)$/.test(name)) return listShape(await shapeOf(first));
  if (name === 'Literal') return choiceShape(values.map(plainOf));
  if (name === 'Optional' || name === 'Union') return union(name === 'Union' ? values : [first, null]);
  if (name !== 'Annotated') throw badSchema(`${name}[${values.map(glimpse).join(', ')}] is no type for a field`);
  const infos = notes.map((note) => (typeof note === 'string' ? new FieldInfo({ description: note }) : note));
  return infos.filter((note) => note instanceof FieldInfo).reduce(described, await shapeOf(first));
}

const orNone: Behaviour['operate'] = async (self, operator, other) =>
  operator === '|' ? new Hint(await union([self, other])) : undefined;

export const hintBehaviours: Record<string, Behaviour> = {
  typing: behaviour<HintName>({
    attribute: (self, name) => (MODULES.test(self.name) ? new HintName(name) : undefined),
    index: async ({ name }, index) => new Hint(await subscripted(name, index)),
    call: ({ name }, args) => (name === 'Field' ? fieldInfo(args) : Promise.reject(unsupported(`Calling ${name}`))),
  }),
  function: behaviour<Callable>({
    index: async ({ name }, index) =>
      /^(list|dict|set|tuple)$/.test(name) ? new Hint(await subscripted(name, index)) : undefined,
    operate: orNone,
  }),
  type: { operate: orNone },
};
