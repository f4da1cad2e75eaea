// What could be typed next.
import { quoteName, unquoteName } from '../../engine/language/editor/names.ts';
import { sameButForCase, type Column } from '../../engine/model/column.ts';
import {
  dottedAfter,
  entryOf,
  keywordsOf,
  membersOf,
  ownerOf,
  type MemberSuggestion,
  type TypedColumn,
} from './members.ts';
import { cursorContextOf, type Chain, type Word } from './cursor-context.ts';
import { typeInWords } from '../../engine/model/problems/terms.ts';

/** What the text is being written for. */
export interface FormulaContext {
  columns: Column[];
  /** The names that stand for tables. */
  tables: string[];
  /** The tables whose columns a formula can name, as in `Prices[sku]`. */
  others: { name: string; columns(): Promise<Column[]> }[];
  /** The recipe's own functions. */
  functions: Pick<MemberSuggestion, 'name' | 'signature'>[];
  /** Asks the engine, and gives nothing unless it answers soon. */
  typeOf(formula: string): Promise<TypedColumn | undefined>;
}

export interface Suggestion {
  label: string;
  detail: string;
  insert: string;
  /** The cursor goes between the brackets that `insert` ends in. */
  inside?: boolean;
  /** Higher ones come first among equal matches. */
  rank: number;
  about?: Pick<MemberSuggestion, 'signature' | 'help' | 'example'>;
}

export interface Suggestions {
  from: number;
  items: Suggestion[];
}

/** Functions whose text arguments name columns. */
const TAKES_NAMES = /^(col|exclude|over|select|drop|sort|sort_by|group_by|unique|drop_nulls|explode|unnest|by_name)$/;

export const inQuotes = (name: string, mark: string): string =>
  mark === '`' ? name.replaceAll('`', '``') : name.replace(/['"\\]/g, '\\$&').replaceAll('\n', '\\n');

const ofColumns = (columns: Column[], spell: (name: string) => string): Suggestion[] =>
  columns.map(({ name, dtype }) => ({ label: name, detail: typeInWords(dtype), insert: spell(name), rank: 3 }));

function ofFunction(label: string, signature: string, bracketed: boolean): Omit<Suggestion, 'rank'> {
  const brackets = signature !== '' && !bracketed;
  const needsArguments = /^\((\w+[,)]|\*\w)/.test(signature);
  return { label, detail: '', insert: brackets ? `${label}()` : label, inside: brackets && needsArguments };
}

const ofMember = (member: MemberSuggestion, bracketed: boolean): Suggestion => ({
  ...ofFunction(member.label, member.signature, bracketed),
  rank: member.suits ? 1 : 0,
  about: member,
});

async function typeOf({ text, names }: Chain, { columns, typeOf }: FormulaContext): Promise<TypedColumn | undefined> {
  const bare = text.startsWith('`') ? unquoteName(text) : text;
  const name = names.length === 1 ? bare : /^pl\.col\((['"])([^\\]*?)\1\)$/.exec(text)?.[2];
  return columns.find((column) => column.name === name) ?? typeOf(text);
}

async function afterDot(chain: Chain, context: FormulaContext): Promise<MemberSuggestion[]> {
  const dotted = dottedAfter(chain);
  if (dotted.length > 0 && !context.columns.some(({ name }) => name === chain.text)) return dotted;
  const owner = ownerOf(chain, context.tables);
  if (owner === 'Expr') return membersOf(owner, await typeOf(chain, context));
  if (!owner.startsWith('Expr.')) return membersOf(owner);
  const receiver = { ...chain, text: chain.text.replace(/\s*\.\w+$/, ''), names: chain.names.slice(0, -1) };
  return membersOf(owner, await typeOf(receiver, context));
}

function atStart(
  call: Word | undefined,
  bracketed: boolean,
  { columns, tables, others, functions }: FormulaContext,
): Suggestion[] {
  const called = call && entryOf(call, tables);
  const plain = (label: string, detail: string): Suggestion => ({ label, detail, insert: label, rank: 1 });
  return [
    ...ofColumns(columns, quoteName),
    ...(called ? keywordsOf(called) : []).map((name) => plain(`${name}=`, 'option')),
    ...functions.map(({ name, signature }) => ({
      ...ofFunction(name, signature, bracketed),
      detail: signature,
      rank: 2,
    })),
    ...[...new Set([...tables, ...others.map(({ name }) => name)])].map((name) => plain(name, 'table')),
    plain('pl', 'Polars'),
    ...membersOf('excel').map((member) => ofMember(member, bracketed)),
  ];
}

/** After `Prices[`, `[@` or, where a spreadsheet's rules hold, `[`. */
async function inBrackets(text: string, next: string, context: FormulaContext): Promise<Suggestions | undefined> {
  const [, table = '', mark, typed = ''] =
    /([\p{L}\p{N}_]*)\[(@?(?:(?:\[[^\]]*\]:)?\[)?)([^[\]'"`]*)$/u.exec(text) ?? [];
  if (mark === undefined) return undefined;
  const other = context.others.find(({ name }) => sameButForCase(name, table));
  const { call } = cursorContextOf(text);
  const inSheetCall = call && entryOf(call, context.tables)?.owner === 'excel';
  const isOwn = mark.startsWith('@') || (table === '' && (inSheetCall || /^[^=]*=\s*=|^\s*=/.test(text)));
  const columns = isOwn ? context.columns : await other?.columns();
  const spell = (name: string) => name.replace(/[[\]#'@]/g, "'$&") + (next === ']' ? '' : ']');
  return columns && { from: text.length - typed.length, items: ofColumns(columns, spell) };
}

/** `asked` is for a press of Ctrl+Space, which also offers what can start a name. */
export async function suggest(
  text: string,
  cursor: number,
  asked: boolean,
  context: FormulaContext,
): Promise<Suggestions | undefined> {
  const { quote, word, call } = cursorContextOf(text.slice(0, cursor));
  const next = text.charAt(cursor);
  if (quote) {
    if (quote.mark !== '`' && !TAKES_NAMES.test(call?.name ?? '')) return undefined;
    const closing = next === quote.mark ? '' : quote.mark;
    return { from: quote.from, items: ofColumns(context.columns, (name) => inQuotes(name, quote.mark) + closing) };
  }
  const bracketed = await inBrackets(text.slice(0, cursor), next, context);
  if (bracketed) return bracketed;
  const { from, name, owner } = word;
  if (/^\d/.test(owner?.text ?? name) || owner?.text === '' || /^['"]/.test(name)) return undefined;
  if (owner) return { from, items: (await afterDot(owner, context)).map((member) => ofMember(member, next === '(')) };
  return name !== '' || asked ? { from, items: atStart(call, next === '(', context) } : undefined;
}
