// Has a cluster's script warn, as a local export does, where a join that was made with unique keys repeats rows.
import { called, listOf } from '../../model/python-text.ts';
import { quoteText } from '../../model/quote-text.ts';
import type { StepOf } from '../../model/recipe.ts';
import { frameColumns } from '../../steps/compile.ts';
import { compareKeys } from '../../steps/parts/join-keys.ts';
import { lookupOf, repeatLinks, type Side } from '../repeated-keys.ts';
import type { Pending, Program } from './program.ts';
import { isPartitioned, type Partitioned, type Broadcast } from './spread-step.ts';

const followedBy = (table: Pending | Broadcast, link: string): Pending =>
  'parts' in table
    ? { ...table, links: [...table.links, link] }
    : { parts: `[${table.variable}]`, links: [link], uses: new Map() };

/** `label` is the name of the further table whose step it is. */
export async function checkUniqueKeys(
  step: StepOf<'join'>,
  index: number,
  label: string | undefined,
  sides: Record<Side, Partitioned | Broadcast>,
  program: Program,
): Promise<void> {
  const columnsOf = (side: Side) => frameColumns(sides[side].frame);
  const keys = compareKeys(step.keys, await columnsOf('own'), await columnsOf('other'), step.loose);
  const lookup = lookupOf(step);
  const links = repeatLinks(keys, lookup);
  const spelt = followedBy(sides[lookup], links.spelt);
  const together = isPartitioned(sides[lookup]) ? program.shuffle(spelt, called('.select', [links.names])) : spelt;

  const table = lookup === 'own' || step.table === 'df' ? 'this table' : `“${step.label ?? step.table}”`;
  const place = `step ${index + 1}${label === undefined ? '' : ` of “${label}”`}`;
  program.warnOfMatches(
    followedBy(together, links.repeats),
    followedBy(sides[lookup === 'own' ? 'other' : 'own'], links.sought),
    quoteText(`The join in ${place} expects each key once in ${table}`),
    listOf(keys.map((key) => key[lookup])),
  );
}
