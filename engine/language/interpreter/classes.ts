import { recordShape, type Shape } from '../vocabulary/llm/shape.ts';
import { placed, unsupported } from '../faults.ts';
import type { ClassMember, Statement } from '../syntax/tree.ts';
import { Callable, type Value } from '../values.ts';
import { described, HINT_NAMES, HintName } from '../vocabulary/llm/hints.ts';
import { badSchema, choiceShape, Hint, plainOf, shapeOf } from '../vocabulary/llm/schema.ts';
import { evaluate } from './evaluate.ts';
import type { Scope } from './scope.ts';

const isPlainBase = (base: Value): boolean =>
  base instanceof Hint ||
  ((base instanceof HintName || base instanceof Callable) &&
    /^(BaseModel|TypedDict|(Str|Int)?Enum|str|int)$/.test(base.name));

async function fieldsOf(members: ClassMember[], bases: Value[], scope: Scope): Promise<Shape> {
  const fields = new Map(bases.flatMap((base) => (base instanceof Hint && base.shape.fields) || []));
  for (const { name, annotation, value } of members) {
    if (!annotation) continue;
    try {
      const type = await evaluate(annotation, scope);
      const shape = await shapeOf(typeof type === 'string' ? await scope.get(type) : type);
      fields.set(name, value ? described(shape, await evaluate(value, scope)) : shape);
    } catch (error) {
      throw placed(error, annotation);
    }
  }
  if (fields.size === 0) throw badSchema('it has no fields');
  return recordShape([...fields]);
}

/** A class is a type and no more: it has no instances. */
export async function classOf({ bases, members, about }: Statement & { is: 'class' }, outer: Scope): Promise<Hint> {
  const [scope, given] = [outer.inner(), [] as Value[]];
  for (const name of HINT_NAMES.keys()) await outer.get(name).catch(() => scope.set(name, new HintName(name)));
  for (const node of bases) {
    const base = await evaluate(node, scope);
    if (!isPlainBase(base)) throw placed(unsupported('This base class', 'Use BaseModel, TypedDict or Enum.'), node);
    given.push(base);
  }
  if (!given.some((base) => base instanceof HintName && base.name.endsWith('Enum')))
    return new Hint({ ...(await fieldsOf(members, given, scope)), description: about?.trim() });
  const choices = [];
  for (const { value } of members) if (value) choices.push(plainOf(await evaluate(value, scope)));
  return new Hint(choiceShape(choices));
}
