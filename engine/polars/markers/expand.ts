// Expands selectors as Polars would. A batch function needs one column at a time, and no selector may pick our hidden
// columns.
import type { Json } from '../json.ts';
import { isMembers, listOf, membersOf, nodeOf } from '../plan-tree.ts';

export type NamesOf = (selector: Json) => Promise<string[]>;

const TAKES_MANY = /Horizontal$|^(AsStruct|AsList|Coalesce|Concat|ConcatExpr)$/;

function takesMany(shape: Json | undefined): boolean {
  const { kind, body } = nodeOf(shape);
  return TAKES_MANY.test(kind) || TAKES_MANY.test(nodeOf(body).kind);
}

/** Zips the parts' expansions into one list for each column. A part with a single expansion is repeated in every list. */
function zipped(parts: Json[][]): Json[][] {
  const length = parts.find((choices) => choices.length !== 1)?.length ?? 1;
  return Array.from({ length }, (_, at) => parts.map((choices) => choices[at] ?? choices[0] ?? null));
}

/**
 * Expands an expression into one for each selected column. With `together`, it stays one expression, whose selectors
 * list their columns by name.
 */
export function expanded(expr: Json, namesOf: NamesOf, together: boolean): Promise<Json[]> {
  const done = new Map<Json, Promise<Json[]>>();

  async function each(json: Json): Promise<Json[]> {
    if (Array.isArray(json)) return typeof json[0] === 'number' ? [json] : zipped(await Promise.all(json.map(visit)));
    if (!isMembers(json) || 'Literal' in json) return [json];
    if (json.Selector) {
      const names = await namesOf(json);
      return together ? [{ Selector: { ByName: { names, strict: true } } }] : names.map((name) => ({ Column: name }));
    }
    const keys = Object.keys(json).filter((key) => json[key] !== undefined);
    const parts = keys.map(async (key) => {
      const gathers = key === 'partition_by' || key === 'by' || (key === 'input' && takesMany(json.function));
      const part = membersOf(json)[key] ?? null;
      if (key === 'evaluation') return [part];
      return gathers && Array.isArray(part) ? [(await Promise.all(listOf(part).map(visit))).flat()] : visit(part);
    });
    return zipped(await Promise.all(parts)).map((values) =>
      Object.fromEntries(keys.map((key, at) => [key, values[at]])),
    );
  }

  function visit(json: Json): Promise<Json[]> {
    const result = done.get(json) ?? each(json);
    done.set(json, result);
    return result;
  }

  return visit(expr);
}
