// What may follow a dot, and what the catalogue says of a name.
import { CATALOGUE, listedUnder, type CatalogueEntry } from '../../engine/language/editor/catalogue.ts';
import type { Column } from '../../engine/model/column.ts';
import type { Chain, Word } from './cursor-context.ts';
import { familyOf } from '../../engine/model/dtype.ts';

export type TypedColumn = Pick<Column, 'kind' | 'dtype'>;

/** `label` is what to type: a namespace's method comes with its namespace, so that nobody has to know those. */
export type MemberSuggestion = CatalogueEntry & { label: string };

const MODULES = ['pl', 'cs', 'np'];
const MAKES_FRAME = /^(scan_|read_|from_dict|from_records$|DataFrame$|LazyFrame$|concat$)/;
const GROUPS = /^(group_by|group_by_dynamic|rolling)$/;
const ownersOf = (): string[] => [...new Set(CATALOGUE.map(({ owner }) => owner))];
const NAMESPACES = ownersOf().flatMap((owner) => /^Expr\.(.+)/.exec(owner)?.[1] ?? []);
/** The types that a namespace is for, where the kind of column does not tell. */
const ONLY_FOR: Record<string, string[]> = {
  list: ['List'],
  arr: ['Array'],
  struct: ['Struct'],
  cat: ['Categorical', 'Enum'],
};
/** These are about an expression and not about its values, and so are offered only after their own name. */
const OF_EXPRESSIONS = ['meta', 'name'];

/** The catalogue's owner whose members can follow the chain. `tables` are the names that stand for tables. */
export function ownerOf({ names, indexed }: Chain, tables: string[]): string {
  const [first = '', second = ''] = names;
  const last = names.at(-1) ?? '';
  if (names.length === 1 && MODULES.includes(first)) return first;
  if (names.length > 1 && NAMESPACES.includes(last)) return `Expr.${last}`;
  const isFrame = !indexed && (tables.includes(first) || (first === 'pl' && MAKES_FRAME.test(second)));
  if (isFrame) return GROUPS.test(last) ? 'GroupBy' : 'Frame';
  return names.length > 1 && last === 'when' ? 'When' : names.length > 1 && last === 'then' ? 'Then' : 'Expr';
}

const labelled = (listed: CatalogueEntry[], lead = ''): MemberSuggestion[] =>
  listed.map((one) => ({ ...one, label: lead + one.name }));

/** Without `typed`, an expression's members are those of every type. */
export function membersOf(owner: string, typed?: TypedColumn): MemberSuggestion[] {
  const own = labelled(listedUnder(owner, typed?.kind));
  if (owner === 'Then') return [...own, ...membersOf('Expr')];
  if (owner !== 'Expr') return own;
  const suited = NAMESPACES.filter(
    (space) =>
      !OF_EXPRESSIONS.includes(space) && (!typed || (ONLY_FOR[space]?.includes(familyOf(typed.dtype)) ?? true)),
  );
  return [...suited.flatMap((space) => labelled(listedUnder(`Expr.${space}`, typed?.kind), `${space}.`)), ...own];
}

/** The spreadsheet functions whose names go on after a dot, as `RANK.EQ` does. */
export const dottedAfter = ({ text }: Chain): MemberSuggestion[] =>
  listedUnder('excel').flatMap((one) =>
    one.name.startsWith(`${text.toUpperCase()}.`) ? { ...one, label: one.name.slice(text.length + 1) } : [],
  );

/** The entry of the function that a word names. */
export function entryOf({ name, owner }: Word, tables: string[]): CatalogueEntry | undefined {
  const members = owner ? [...dottedAfter(owner), ...membersOf(ownerOf(owner, tables))] : membersOf('excel');
  return members.find(({ label }) => label === name);
}

/** The parameters that can be given by name. */
export const keywordsOf = ({ owner, signature }: CatalogueEntry): string[] =>
  owner === 'excel' ? [] : [...signature.matchAll(/[(,] ?(\w+)=/g)].map(([, name = '']) => name);
