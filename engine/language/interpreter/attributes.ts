import { nearest } from '../../model/nearest.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Context } from '../context.ts';
import { unsupported, wrongType } from '../faults.ts';
import { Callable, DTypeValue, FrameValue, typeOf, type Arguments, type Value } from '../values.ts';
import { behavioursOf, BoundEntry, entryAt, membersOf, typesOf } from './library.ts';
import { Namespace } from '../namespace.ts';

const leaf = (path: string) => path.slice(path.lastIndexOf('.') + 1);

/** What the registry holds at a path, for this `self`. */
export async function memberAt(wanted: string, self: Value, cx: Context): Promise<Value | undefined> {
  const found = entryAt(wanted);
  if (!found) return membersOf(wanted) && new Namespace(wanted, self);
  const { path, entry } = found;
  const now = entry.now ?? (path === wanted ? undefined : leaf(path));
  if (now !== undefined) cx.notice({ kind: 'older-spelling', old: leaf(wanted), now });
  if (self instanceof BoundEntry && !entry.isFunction) return new Unbound(path);
  const bound = new BoundEntry(path, entry, self);
  if (entry.property) return bound.call({ positional: [], named: new Map() }, cx);
  return entry.bare?.(bound) ?? bound;
}

/** The owners under which the registry may know a value's attributes. */
function ownersOf(value: Value): string[] {
  if (value instanceof Namespace) return [value.path];
  return value instanceof BoundEntry && membersOf(value.name) ? [value.name] : typesOf(value);
}

/** A method taken from its class, as in `rename(str.lower)`. */
class Unbound extends Callable {
  constructor(readonly name: string) {
    super();
  }

  async call({ positional: [self = null, ...positional], named }: Arguments, cx: Context): Promise<Value> {
    if (self === null) throw wrongType(self, `be given to ${leaf(this.name)}`);
    return cx.method(self, leaf(this.name), positional, Object.fromEntries(named));
  }
}

/** Method names from pandas and from Python's `str`, each with the Polars method to suggest. */
const HABITS = new Map(
  Object.entries({
    ...{ upper: 'str.to_uppercase', lower: 'str.to_lowercase', title: 'str.to_titlecase', strip: 'str.strip_chars' },
    ...{ isna: 'is_null', notna: 'is_not_null', fillna: 'fill_null', astype: 'cast', between: 'is_between' },
  }),
);

const CALLS_PYTHON = /^(map_groups|apply|map)$/;

function unknownAttribute(value: Value, name: string): ProblemError {
  const owners = ownersOf(value);
  if (CALLS_PYTHON.test(name) && owners.some((owner) => owner === 'Expr' || owner === 'pl')) {
    const instead = 'Use map_elements for each value, or map_batches for a whole column or group.';
    return unsupported(`Running a function inside an expression with “${name}”`, instead);
  }
  // A method is often right but for its namespace, as `to_uppercase` is.
  const names = owners.flatMap((owner) => [...(membersOf(owner) ?? [])].map((member) => ({ owner, member })));
  const holders = names.filter(({ owner, member }) => entryAt(`${owner}.${member}.${name}`));
  const inner = holders.find(({ member }) => member === 'str') ?? holders[0];
  const current = names.filter(({ owner, member }) => entryAt(`${owner}.${member}`)?.entry.now === undefined);
  const near = nearest(
    name,
    current.map(({ member }) => member),
  );
  const owner = value instanceof FrameValue ? (value.lazy ? 'LazyFrame' : 'DataFrame') : (owners[0] ?? typeOf(value));
  const habit = owner === 'Expr' ? HABITS.get(name) : undefined;
  return new ProblemError({
    kind: 'unknown-attribute',
    owner,
    name,
    nearest: habit ?? (inner ? `${inner.member}.${name}` : near),
  });
}

/** Only the registry is asked, never a JavaScript object, so no name leads to the host. */
export async function attributeOf(value: Value, name: string, cx: Context): Promise<Value> {
  if (value instanceof Callable && name === '__name__') return leaf(value.name);
  for (const owner of ownersOf(value)) {
    const self = value instanceof Namespace ? value.self : owner === 'Expr' ? await cx.toExpr(value) : value;
    const member = await memberAt(`${owner}.${name}`, self, cx);
    if (member !== undefined) return member;
    for (const behaviour of behavioursOf(owner)) {
      const found = await behaviour.attribute?.(self, name, cx);
      if (found !== undefined) return found;
    }
  }
  throw unknownAttribute(value, name);
}

/** The function behind a value that is called. For a bare type such as `pl.Datetime`, that is its constructor. */
export const calleeOf = (value: Value): Value => (value instanceof DTypeValue ? (value.make ?? value) : value);
