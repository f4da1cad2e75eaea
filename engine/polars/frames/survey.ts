// What a plan reads and does, found without running it.
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';

export interface Survey {
  /** The files, folders and patterns that it scans. */
  paths: readonly string[];
  /** Its rows may come in another order each time that it runs. */
  unordered: boolean;
}

interface Step {
  input?: Json;
  input_left?: Json;
  input_right?: Json;
  inputs?: Json[];
  sources?: { Paths?: { inner: string }[] };
}

const UNORDERED = new Set(['GroupBy', 'Distinct', 'Join', 'Pivot']);
const surveys = new WeakMap<object, Survey>();

function surveyPlan(plan: Json): Survey {
  const node = plan as Record<string, Step>;
  const known = surveys.get(node);
  if (known) return known;
  const [kind, step] = Object.entries(node)[0] ?? ['', {}];
  const inputs = step.inputs ?? [step.input, step.input_left, step.input_right].filter((input) => input !== undefined);
  const below = inputs.map(surveyPlan);
  const own = step.sources?.Paths?.map(({ inner }) => inner) ?? [];
  const survey = {
    paths: [...new Set([...own, ...below.flatMap(({ paths }) => paths)])],
    unordered: UNORDERED.has(kind) || below.some(({ unordered }) => unordered),
  };
  surveys.set(node, survey);
  return survey;
}

export const survey = ({ plan }: Frame): Survey => surveyPlan(plan);
