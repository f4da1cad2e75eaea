// The facts of formulas and code, as their syntax trees tell them.
import { isSpreadsheet, parseFormula, parseScript } from '../../language/syntax/parse.ts';
import type { Node, NodeOf, Statement } from '../../language/syntax/tree.ts';
import { descendantsOf } from '../../language/syntax/walk.ts';
import { isPattern } from '../../model/column.ts';
import { hostsOf, PROVIDER_NAMES } from '../../model/llm.ts';
import { ProblemError } from '../../model/problem.ts';
import type { TextStep } from '../../model/steps/basic.ts';
import type { Facts } from './kind.ts';

export type Part = Node | Statement;

export interface Parsed {
  /** Every statement and node, outer ones first. */
  parts: Part[];
  /** The methods that are called on `df` in turn, where the code is nothing but such a chain. */
  chain?: string[];
}

function chainOf(node: Node): string[] | undefined {
  if (isName(node, 'df')) return [];
  if (node.is !== 'call' || node.callee.is !== 'attribute') return undefined;
  return chainOf(node.callee.owner)?.concat(node.callee.name);
}

function parseAnew(step: TextStep): Parsed | undefined {
  try {
    if (step.kind !== 'polars') {
      const whole = parseFormula(step.formula);
      return { parts: [whole, ...descendantsOf(whole)] };
    }
    const statements = parseScript(step.code);
    const [only] = statements;
    const chain = statements.length === 1 && only?.is === 'expression' ? chainOf(only.value) : undefined;
    return { parts: descendantsOf(statements), chain };
  } catch (error) {
    // Compiling reports a broken step, with its place.
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** The page asks for facts whenever it draws a header. */
const known = new WeakMap<TextStep, Parsed | undefined>();

/** Undefined where the text has a mistake of syntax. */
export function parse(step: TextStep): Parsed | undefined {
  if (!known.has(step)) known.set(step, parseAnew(step));
  return known.get(step);
}

export const isName = (node: Part, name: string): boolean => node.is === 'name' && node.name === name;

/** The names after a dot, such as those of methods. */
export const attributesIn = (parts: Part[]): string[] =>
  parts.flatMap((part) => (part.is === 'attribute' ? part.name : []));

const calleeOf = ({ callee }: NodeOf<'call'>): string => ('name' in callee ? callee.name : '');

const isOfPolars = (node: Node): node is NodeOf<'attribute'> => node.is === 'attribute' && isName(node.owner, 'pl');

function textsIn(node: Node): string[] {
  if (node.is === 'list') return node.items.flatMap(textsIn);
  return node.is === 'constant' && typeof node.value === 'string' ? [node.value] : [];
}

const MODULES = ['pl', 'cs', 'np'];
/** The calls, apart from the functions of `pl`, that take text for a column's name. */
const TAKE_NAMES = ['col', 'over', 'sort_by'];
const SELECTORS = ['selectors', 'all', 'exclude', 'nth', 'first', 'last', 'sql_expr'];

/** `bare` names are columns in a formula, and variables in code. */
function columnsIn(parts: Part[], bare: boolean): string[] {
  const callees = new Set<Part>(parts.flatMap((part) => (part.is === 'call' ? part.callee : [])));
  const names = parts.flatMap((part) => {
    if (part.is === 'column') return part.table === undefined || part.table === 'df' ? part.name : [];
    if (part.is === 'name') return bare && !callees.has(part) && !MODULES.includes(part.name) ? part.name : [];
    if (part.is !== 'call') return [];
    const takesNames = isOfPolars(part.callee) ? calleeOf(part) !== 'lit' : TAKE_NAMES.includes(calleeOf(part));
    return takesNames ? part.args.flatMap(({ value }) => textsIn(value)) : [];
  });
  return [...new Set(names)];
}

/** Whether a part is a range of several of the table's own columns. */
export const spansColumns = (part: Part): boolean =>
  part.is === 'column'
    ? part.last !== undefined && (part.table ?? 'df') === 'df'
    : part.is === 'call' && tablesIn(part).includes('df');

function picksColumns(part: Part): boolean {
  if (part.is === 'constant') return textsIn(part).some(isPattern);
  if (spansColumns(part)) return true;
  if (part.is === 'attribute') return isName(part.owner, 'cs') || (isOfPolars(part) && SELECTORS.includes(part.name));
  const isType = (node: Node): boolean => (node.is === 'list' ? node.items.some(isType) : isOfPolars(node));
  return part.is === 'call' && calleeOf(part) === 'col' && part.args.some(({ value }) => isType(value));
}

function hostsIn(part: Part): string[] {
  if (part.is !== 'call' || part.callee.is !== 'attribute') return [];
  const { owner, name } = part.callee;
  const provider = PROVIDER_NAMES.find((one) => name.includes(one));
  if (!provider || owner.is !== 'attribute' || owner.name !== 'llm') return [];
  const given = part.args.find((one) => one.name === 'base_url');
  return given ? textsIn(given.value).flatMap((url) => hostsOf(provider, url)) : hostsOf(provider);
}

/** The names that stand where a formula may name another table: `Prices[sku]`, and `VLOOKUP(sku, Prices, 2)`. */
function tablesIn(part: Part): string[] {
  if (part.is === 'column') return part.table === undefined ? [] : [part.table];
  const isLookup = part.is === 'call' && /^(VLOOKUP|INDEX)$/i.test(calleeOf(part));
  // A position in a text or a list is small, unlike the year in `Sales[2024]`.
  const isKeyed =
    part.is === 'index' &&
    (part.index.is === 'name' || (part.index.is === 'constant' && !(Number(part.index.value) < 1000)));
  const named = isLookup ? part.args[/^V/i.test(calleeOf(part)) ? 1 : 0]?.value : isKeyed && part.owner;
  return named && named.is === 'name' ? [named.name] : [];
}

/** Whether a formula may have a spreadsheet's rules anywhere, by which names match without their case. */
function matchesAnyCase(step: TextStep): boolean {
  if (step.kind === 'polars') return false;
  const mayBeSheetCall = (part: Part) => part.is === 'call' && part.callee.is === 'name';
  return isSpreadsheet(step.formula) || (parse(step)?.parts.some(mayBeSheetCall) ?? false);
}

/** What a formula or code reads and calls. */
export function usesOf(step: TextStep): Pick<Facts, 'reads' | 'anyCase' | 'picks' | 'tables' | 'llmHosts'> {
  const { parts = [] } = parse(step) ?? {};
  const tables = [...new Set(parts.flatMap(tablesIn))];
  return {
    reads: columnsIn(parts, step.kind !== 'polars'),
    anyCase: matchesAnyCase(step) || undefined,
    picks: parts.some(picksColumns),
    tables: tables.length > 0 ? tables : undefined,
    llmHosts: attributesIn(parts).includes('llm') ? parts.flatMap(hostsIn) : undefined,
  };
}
