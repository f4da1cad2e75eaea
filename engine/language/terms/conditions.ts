// Conditions that are made of others. For IF and IFS, each keeps track of the rows where it compares a blank by size.
import type { Node } from '../syntax/tree.ts';
import { binary, py } from './python.ts';
import type { Meaning, Term } from './term.ts';

function combined(terms: readonly Term[], combine: (conditions: Node[]) => Node): Meaning {
  const node = combine(terms.map(({ condition }) => condition));
  const bySize = terms.some(({ insight }) => insight.verdict);
  return bySize ? { node, verdict: combine(terms.map(({ verdict }) => verdict)) } : node;
}

const linked =
  (operator: '&' | '|' | '^') =>
  (terms: readonly Term[]): Meaning =>
    combined(terms, (conditions) => conditions.reduce((all, next) => binary(all, operator, next)));

export const allOf = linked('&');
export const anyOf = linked('|');
export const oddOf = linked('^');
export const opposite = (term: Term): Meaning => combined([term], (conditions) => py`~${conditions}`);
