// What a plan reads and does, found without running it.
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { inputsOf, listOf, membersOf, nodeOf } from '../plan-tree.ts';

export interface Survey {
  /** The files, folders and patterns that it scans. */
  paths: readonly string[];
  /** Its rows may come in another order each time that it runs. */
  unordered: boolean;
}

const UNORDERED = new Set(['GroupBy', 'Distinct', 'Join', 'Pivot']);
const surveys = new WeakMap<object, Survey>();

function surveyPlan(plan: Json): Survey {
  const node = plan as object;
  const known = surveys.get(node);
  if (known) return known;
  const { kind, body } = nodeOf(plan);
  const below = inputsOf(plan).map(surveyPlan);
  const own = listOf(membersOf(membersOf(body).sources).Paths).map((path) => String(membersOf(path).inner));
  const survey = {
    paths: [...new Set([...own, ...below.flatMap(({ paths }) => paths)])],
    unordered: UNORDERED.has(kind) || below.some(({ unordered }) => unordered),
  };
  surveys.set(node, survey);
  return survey;
}

export const survey = ({ plan }: Frame): Survey => surveyPlan(plan);
