import { raised, unsupported, wrongType } from '../faults.ts';
import { syntaxError } from '../syntax/tokens.ts';
import type { Node } from '../syntax/tree.ts';
import { FrameValue, typeOf, type Value } from '../values.ts';
import { evaluate } from './evaluate.ts';
import { behavioursOf } from './library.ts';
import type { Scope } from './scope.ts';

async function unpack(targets: readonly Node[], value: Value, scope: Scope): Promise<void> {
  const items = [...(await scope.session.iterate(value))];
  const star = targets.findIndex(({ is }) => is === 'starred');
  if (star >= 0 && items.length >= targets.length - 1) {
    items.splice(star, 0, items.splice(star, items.length - targets.length + 1));
  } else if (star >= 0 || items.length !== targets.length) {
    throw raised('ValueError', `${items.length} values cannot be unpacked into ${targets.length} names.`);
  }
  for (const [at, target] of targets.entries()) {
    await assign(target.is === 'starred' ? target.value : target, items[at] ?? null, scope);
  }
}

export async function assign(target: Node, value: Value, scope: Scope): Promise<void> {
  if (target.is === 'name') return scope.set(target.name, value);
  if (target.is === 'tuple' || target.is === 'list') return unpack(target.items, value, scope);
  if (target.is !== 'index' && target.is !== 'attribute') {
    throw syntaxError('Only a name can be assigned to. To compare, write ==.', target);
  }
  const owner = await evaluate(target.owner, scope);
  const isColumns = owner instanceof FrameValue && target.is === 'attribute' && target.name === 'columns';
  if (owner instanceof FrameValue && !isColumns) {
    throw unsupported('Assigning to a part of a table', 'Use df = df.with_columns(name=…).');
  }
  const behaviour = behavioursOf(typeOf(owner)).find(({ assign }) => assign);
  if ((target.is === 'attribute' && !isColumns) || !behaviour?.assign) throw wrongType(owner, 'be changed');
  await behaviour.assign(
    owner,
    target.is === 'index' ? await evaluate(target.index, scope) : '.columns',
    value,
    scope.session,
  );
}
