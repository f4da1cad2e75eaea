// Functions that inspect and rewrite a finished plan. Those that take `Json` are for this folder only.
import type { Frame } from './frame.ts';
import type { Json } from './json.ts';

export type Members = { readonly [key: string]: Json | undefined };

/** A name for a column of our own, which no user's column has. */
export const hiddenName = (name: string): string => `\u0001skimsheet ${name}`;

export const isMembers = (value: Json | undefined): value is Members =>
  typeof value === 'object' && value !== null && value.constructor === Object;

export const membersOf = (value: Json | undefined): Members => (isMembers(value) ? value : {});
export const listOf = (value: Json | undefined): readonly Json[] => (Array.isArray(value) ? value : []);

/** A node of a plan or of an expression is `{Kind: body}`, or a bare `'Kind'`. */
export function nodeOf(node: Json | undefined): { kind: string; body: Json } {
  if (isMembers(node)) for (const kind in node) return { kind, body: node[kind] ?? null };
  return { kind: typeof node === 'string' ? node : '', body: null };
}

/** The same node with some members of its body replaced. */
export function amended(node: Json, members: Members): Json {
  const { kind, body } = nodeOf(node);
  return { [kind]: { ...membersOf(body), ...members } };
}

/** Every member at any depth. Users' names are never keys here, since those are held in `Map`s. */
export function* membersIn(whole: Json | undefined): Generator<[key: string, value: Json | undefined]> {
  const left: [key: string | undefined, value: Json | undefined][] = [[undefined, whole]];
  for (let next; (next = left.pop());) {
    const [key, value] = next;
    if (key !== undefined) yield [key, value];
    if (isMembers(value)) left.push(...Object.entries(value).reverse());
    // A list of numbers is a frame's bytes.
    else if (typeof listOf(value)[0] === 'number') continue;
    else for (const item of listOf(value).toReversed()) left.push([undefined, item]);
  }
}

/** Every object in a plan or an expression, once each and outer ones first, but none inside a literal. */
export function* partsOf(whole: Json | undefined): Generator<Members> {
  const [left, seen] = [[whole], new Set<unknown>()];
  while (left.length > 0) {
    const json = left.pop();
    if (typeof json !== 'object' || seen.has(json)) continue;
    seen.add(json);
    if (isMembers(json)) yield json;
    if (membersOf(json).Literal !== undefined || typeof listOf(json)[0] === 'number') continue;
    const parts = isMembers(json) ? Object.values(json) : listOf(json);
    for (let at = parts.length - 1; at >= 0; at--) left.push(parts[at]);
  }
}

/** The columns that an expression names, once its selectors are spelt out. */
export function columnsIn(json: Json): string[] {
  const names = new Set<string>();
  for (const { Column, Selector } of partsOf(json)) {
    if (typeof Column === 'string') names.add(Column);
    else if (Selector) for (const name of listOf(membersOf(membersOf(Selector).ByName).names)) names.add(String(name));
  }
  return [...names];
}

export const selectorsIn = (json: Json): Json[] => [...partsOf(json)].filter(({ Selector }) => Selector !== undefined);
export const hasSelectors = (json: Json): boolean => selectorsIn(json).length > 0;

const INPUTS = ['input', 'input_left', 'input_right'];

export function inputsOf(plan: Json): readonly Json[] {
  const body = membersOf(nodeOf(plan).body);
  return body.inputs ? listOf(body.inputs) : INPUTS.flatMap((key) => body[key] ?? []);
}

/** Every node of a plan, once each, the top one first. */
export function planNodes(plan: Json): Json[] {
  const nodes = new Set([plan]);
  // A set also visits what is added meanwhile.
  for (const node of nodes) for (const input of inputsOf(node)) nodes.add(input);
  return [...nodes];
}

/** The settings of a join, such as `how` and `maintain_order`. Empty for any other node. */
export const joinArgs = (plan: Json | undefined): Members =>
  membersOf(membersOf(membersOf(membersOf(plan).Join).options).args);

/** The same plan node over other inputs. */
export function withInputs(plan: Json, inputs: readonly Json[]): Json {
  if (inputsOf(plan).every((input, at) => input === inputs[at])) return plan;
  const body = membersOf(nodeOf(plan).body);
  const keys = INPUTS.filter((key) => body[key]);
  return amended(plan, body.inputs ? { inputs } : Object.fromEntries(keys.map((key, at) => [key, inputs[at]])));
}

/** The new inputs are made one after another, as each may take all the memory. */
export async function mapInputs(plan: Json, make: (input: Json) => Promise<Json>): Promise<Json> {
  const inputs: Json[] = [];
  for (const input of inputsOf(plan)) inputs.push(await make(input));
  return withInputs(plan, inputs);
}

/** The frame with those of its parts replaced for which `replace` gives another, outer ones first. */
export async function replaceFrames(
  frame: Frame,
  replace: (part: Frame) => Promise<Frame | undefined>,
): Promise<Frame> {
  const done = new Map<Json, Json>();
  async function visit(plan: Json): Promise<Json> {
    const made = done.get(plan) ?? (await replace({ plan }))?.plan ?? (await mapInputs(plan, visit));
    done.set(plan, made);
    return made;
  }
  return { plan: await visit(frame.plan) };
}

const RENAMING = ['Alias', 'KeepName', 'RenameAlias'];

/** Whether an expression gives columns as they are, under whatever names. */
export function isCopy(expr: Json | undefined): boolean {
  const { kind, body } = nodeOf(expr);
  if (!RENAMING.includes(kind)) return kind === 'Column' || kind === 'Selector';
  return isCopy(kind === 'Alias' ? listOf(body)[0] : kind === 'KeepName' ? body : membersOf(body).expr);
}

/** A set of the names of nodes or functions, written with spaces between them. */
export const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const HOLDING = words(
  `GroupBy Join Distinct Pivot Sort SortBy Over Window Rolling Agg Gather
   Rank Reverse Unique UniqueCounts ValueCounts IsUnique IsDuplicated IsFirstDistinct Mode Random`,
);

/** How many parts of a frame may have to hold all of their input in memory. */
export function holdingParts({ plan }: Frame): number {
  let parts = 0;
  for (const [key, value] of membersIn(plan)) {
    if (HOLDING.has(key === 'function' && typeof value === 'string' ? value : key)) parts++;
  }
  return parts;
}

/** The paths, or patterns, that a frame reads. */
export function scannedPaths({ plan }: Frame): string[] {
  const [paths, left] = [[] as string[], [plan]];
  for (let next; (next = left.pop());) {
    // A node with inputs has its files among those, so its expressions need no search.
    const inputs = inputsOf(next);
    for (const input of inputs.toReversed()) left.push(input);
    for (const [key, found] of inputs.length > 0 ? [] : membersIn(next))
      if (key === 'Paths') for (const path of listOf(found)) paths.push(String(membersOf(path).inner));
  }
  return paths;
}
