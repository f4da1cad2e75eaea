import { isPattern, sameButForCase } from '../model/column.ts';
import type { Step } from '../model/recipe.ts';
import type { Node } from '../language/syntax/tree.ts';
import { isTextStep, type TextStep } from '../model/steps/basic.ts';
import { factsOf, namesRecords } from './kinds/index.ts';
import { isName, parse, spansColumns, type Part } from './parts/parsed.ts';

/** The functions of `pl` that use no column but those that they are given. */
const BY_NAME =
  /^(col|lit|when|len|struct|coalesce|format|concat_(str|list)|\w+_horizontal|date|time|datetime|duration|element|field|int_range|sum|mean|min|max|[A-Z]\w*)$/;

/** The methods of a table that look at no values but those of the columns that they name. */
const PASSING = /^(filter|with_columns|sort|head|tail|limit|slice|reverse|with_row_index)$/;

const isText = (node: Node): boolean =>
  node.is === 'list' ? node.items.every(isText) : node.is === 'constant' && typeof node.value === 'string';

/** Whether a part may pick a column without spelling its name. */
function picksOthers(node: Part): boolean {
  if (node.is === 'constant') return typeof node.value === 'string' && isPattern(node.value);
  if (node.is === 'name') return /^(cs|getattr|col|nth|exclude|first|last|all|str|chr|format|repr)$/.test(node.name);
  if (node.is === 'attribute')
    return isName(node.owner, 'pl') ? !BY_NAME.test(node.name) : node.owner.is === 'constant';
  if (node.is === 'index') return node.owner.is === 'constant';
  if (node.is === 'call') {
    const picks = node.callee.is === 'attribute' && node.callee.name === 'col';
    return picks && !node.args.every(({ value }) => isText(value));
  }
  // Text that is worked out could be a name.
  const makesText = node.is === 'binary' && (isText(node.left) || isText(node.right)) && node.operator !== '&';
  return makesText || /^(f-string|comprehension|lambda)$/.test(node.is);
}

function partsOf(step: TextStep): Part[] | undefined {
  const { parts, chain } = parse(step) ?? {};
  if (step.kind !== 'polars') return parts;
  const plain = chain?.every((method) => PASSING.test(method));
  return plain && parts?.filter((part) => isName(part, 'df')).length === 1 ? parts : undefined;
}

function namesIn(step: Step): string[] | undefined {
  // A record is known by all its cells.
  if (namesRecords(step)) return undefined;
  if (!isTextStep(step)) {
    const { reads, picks, writes } = factsOf(step);
    return picks || !writes ? undefined : reads;
  }
  const parts = partsOf(step);
  if (!parts || parts.some(picksOthers) || parts.some(spansColumns)) return undefined;
  return parts.flatMap((part) => {
    if (part.is === 'constant') return typeof part.value === 'string' ? part.value : [];
    // `tags[n]` may be no table's column.
    if (part.is === 'column' && part.table) return [part.table, part.name, ...part.name.split(/\P{ID_Continue}+/u)];
    return part.is === 'call' ? part.args.flatMap(({ name }) => name ?? []) : 'name' in part ? part.name : [];
  });
}

/**
 * The names of the source's columns whose values the steps may use, or undefined if the steps alone cannot tell. A
 * column that is only kept, dropped or moved is not used. The list may have too many names, and they are to be matched
 * ignoring case.
 */
export function touchedBy(steps: readonly Step[]): string[] | undefined {
  const used = new Set(steps.filter(({ off }) => !off).flatMap(namesIn));
  return used.has(undefined) ? undefined : [...used].filter((name) => name !== undefined);
}

export const mayTouch = (step: Step, column: string): boolean =>
  touchedBy([step])?.some((name) => sameButForCase(name, column)) ?? true;
