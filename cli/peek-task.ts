import type { Work } from '../engine/model/channel.ts';
import type { Peek, Peeked } from '../engine/model/peek.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { peek } from '../engine/view/peek.ts';
import { askedBy } from '../engine/run/needed.ts';
import { refuseLostEdits } from '../engine/run/place-edits.ts';
import { prepareQuery } from '../engine/run/query.ts';
import { prepare, type ReadReport } from './read-task.ts';

export async function peekInto(recipe: Recipe, ask: Peek, work: Work<ReadReport>): Promise<Peeked> {
  const query = await prepareQuery(recipe, (source, lead) => prepare(source, work, undefined, lead), askedBy(ask));
  work.report('Computing');
  const peeked = await peek(query, ask, { signal: work.signal, report() {} }, { checksJoins: true });
  refuseLostEdits(peeked.notices);
  return peeked;
}
