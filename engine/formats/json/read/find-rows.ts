// Where a web service has put its rows, among paging keys and lists of fields. The start of the document decides.
import type { Cell } from '../../../model/column.ts';
import { hasUsualNames, judgeHeader } from '../../bounds/header.ts';
import { JsonScanner, NotJson, RAN_OUT } from './scanner.ts';

/** A value, as far as the sample goes. */
interface Outline {
  kind: 'object' | 'list' | 'plain';
  members: Map<string, Outline>;
  length: number;
  /** It goes on past the sample. */
  isOpen: boolean;
  text: Cell;
  isString?: boolean;
}

/** A list of rows, and what names the cells of rows that are lists. */
export interface RowList {
  path: string[];
  names?: string[];
  /** Its first item holds the names. */
  hasHeader?: boolean;
  /** The paths of the other lists of rows. */
  others: string[][];
}

const MOST_DEPTH = 8;
const JUDGED_ROWS = 30;
const ROWS =
  /^_?(data(set)?|results?|records|rows|items|features|values?|entries|hits|docs|nodes|edges|content|elements|list|objects|resources|observations)$/i;
const ENVELOPE = /^_?(response|payload|body|embedded|d|table|feed|query|output)$/i;
const FIELDS = /^(fields?|col(umn)?s|col(umn)?_?(names|headers)|headers?|schema)$/i;
const ASIDES = /^_?(meta(data)?|links|errors?|warnings?|messages|included|facets|aggregations|filters|sort)$/i;
const PAGING = new RegExp(
  [
    '^[_@]?(odata.*|count|total|offset|limit|skip|start(_?at|_?index)?|next|prev(ious)?|cursor|ok|success|took|meta(data)?|links)$',
    '^(total|num|max|nb)_?(count|results|rows|records|items|hits|found|size|entries)|^(result|row|record|item)s?_?count',
    '(^|_)pag(es?|ing|ination)|(next|per|last|total|current)_?page|(next|continuation)_?(token|cursor|link|url)|has_?(more|next)|request_?id',
  ].join('|'),
  'i',
);
/** An object with one of these keys is a record and not an envelope, even if it also has a `total`. */
const IDENTITY = /^(_?id|uuid|name|title)$/i;
const OUTCOME = /^(status(_?code)?|code|message|msg|error|version|api_?version|kind|object)$/i;

function outlineInto(outline: Outline, scanner: JsonScanner, depth: number): void {
  const code = scanner.peek();
  if ((code !== 123 && code !== 91) || depth >= MOST_DEPTH) {
    const start = scanner.at;
    outline.isString = code === 34;
    if (outline.isString) outline.text = scanner.string();
    else if (scanner.value() !== 0) outline.text = scanner.text.slice(start, scanner.at);
  } else {
    outline.kind = code === 123 ? 'object' : 'list';
    for (let more = scanner.open(code + 2); more; more = scanner.more(code + 2)) {
      const key = code === 123 ? (scanner.key() ?? '') : String(outline.length);
      const member = blank();
      outline.members.set(key, member);
      outline.length++;
      outlineInto(member, scanner, depth + 1);
    }
  }
  outline.isOpen = false;
}

const blank = (): Outline => ({ kind: 'plain', members: new Map(), length: 0, isOpen: true, text: null });

function outlineOf(text: string): Outline {
  const [scanner, outline] = [Object.assign(new JsonScanner(), { text }), blank()];
  try {
    outlineInto(outline, scanner, 0);
  } catch (error) {
    if (error !== RAN_OUT && !(error instanceof NotJson)) throw error;
  }
  return outline;
}

const itemsOf = ({ members }: Outline): Outline[] => [...members.values()];
const holds = (list: Outline, kind: Outline['kind']): boolean =>
  list.kind === 'list' && list.members.get('0')?.kind === kind;

interface Candidate {
  path: string[];
  list: Outline;
  /** 0 for a list that is not taken for the rows unless it is asked for. */
  rank: number;
}

function isEnvelope({ members }: Outline): boolean {
  const keys = [...members.keys()];
  if (keys.some((key) => IDENTITY.test(key))) return false;
  const plain = keys.filter((key) => members.get(key)?.kind === 'plain');
  return keys.some((key) => PAGING.test(key) || FIELDS.test(key)) || plain.every((key) => OUTCOME.test(key));
}

function candidatesIn(parent: Outline, path: string[], isReached: boolean): Candidate[] {
  const wraps = isEnvelope(parent);
  const isRows = (member: Outline) => holds(member, 'object') || holds(member, 'list');
  return [...parent.members].flatMap(([key, member], at): Candidate[] => {
    const isAside = FIELDS.test(key) || ASIDES.test(key);
    if (member.kind === 'object') {
      const leads = ROWS.test(key) || ENVELOPE.test(key) || parent.length === 1;
      const isSole = wraps && itemsOf(parent).filter(({ kind }) => kind !== 'plain').length <= 2;
      return candidatesIn(member, [...path, key], isReached && !isAside && (leads || isSole));
    }
    if (!isRows(member)) return [];
    const list = { path: [...path, key], list: member };
    const isOwn = path.length === 0 || ![...parent.members.keys()].some((name) => IDENTITY.test(name)) || wraps;
    const isUsual = ROWS.test(key) && (isOwn || member.isOpen);
    const isLikely = holds(member, 'object')
      ? (at === 0 && isOwn) || wraps || (member.isOpen && member.length > 1)
      : wraps && parent.length > 1;
    const rank = isUsual ? 3 : !isLikely ? 0 : isAside ? Number(at === 0 && path.length === 0) : 2;
    return [{ ...list, rank: isReached ? rank : 0 }];
  });
}

/** Some services answer with a list of two: the paging, and then the rows. */
const isPagedPair = (top: Outline): boolean =>
  top.length === 2 && holds(top, 'object') && holds(top.members.get('1') as Outline, 'object');

/** A list of names, or of objects that have one, with an entry for each cell. */
function fieldNames(parent: Outline, width: number, depth = 0): string[] | undefined {
  for (const [key, member] of parent.members) {
    const nameOf = (field: Outline) =>
      field.isString
        ? field.text
        : ['name', 'id', 'label', 'title', 'field', 'key'].map((one) => field.members.get(one)?.text).find(Boolean);
    const names = FIELDS.test(key) && member.kind === 'list' && !member.isOpen ? itemsOf(member).map(nameOf) : [];
    if (names.length === width && names.every((name) => typeof name === 'string')) return names;
    const inner = member.kind === 'object' && depth < 2 ? fieldNames(member, width, depth + 1) : undefined;
    if (inner) return inner;
  }
  return undefined;
}

function namesFor(list: Outline, parent: Outline | undefined, asked?: boolean): Pick<RowList, 'names' | 'hasHeader'> {
  const [first, ...rest] = itemsOf(list).slice(0, JUDGED_ROWS);
  if (first?.kind !== 'list' || first.isOpen) return {};
  const listed = asked === undefined && parent ? fieldNames(parent, first.length) : undefined;
  if (listed) return { names: listed };
  const textsOf = (row: Outline) => itemsOf(row).map(({ text }) => text);
  const cells = textsOf(first);
  const verdict = judgeHeader(cells, rest.map(textsOf));
  const isNames = verdict === 'names' || (verdict === 'unsure' && rest.length > 0 && hasUsualNames(cells));
  const hasHeader = asked ?? (isNames && itemsOf(first).every(({ isString }) => isString));
  return hasHeader ? { names: cells.map((name) => name ?? ''), hasHeader } : {};
}

/** The list that holds the rows of the document that `text` starts: the one at `path`, or else the likeliest. */
export function findRows(text: string, path?: string[], hasHeader?: boolean): RowList | undefined {
  const top = outlineOf(text);
  const found = top.kind === 'object' ? candidatesIn(top, [], true) : [];
  const lengthOf = ({ list }: Candidate) => (list.isOpen ? Number.MAX_SAFE_INTEGER : list.length);
  const ranked = found.toSorted((a, b) => b.rank - a.rank || lengthOf(b) - lengthOf(a));
  const chosen =
    path ?? (top.kind === 'list' ? (isPagedPair(top) ? ['1'] : []) : ranked.find(({ rank }) => rank > 0)?.path);
  if (!chosen) return undefined;
  const at = (keys: string[]) => keys.reduce<Outline | undefined>((outline, key) => outline?.members.get(key), top);
  const list = at(chosen);
  return {
    path: chosen,
    others: ranked.map((other) => other.path).filter((other) => pointerOf(other) !== pointerOf(chosen)),
    ...(list && namesFor(list, chosen.length > 0 ? at(chosen.slice(0, -1)) : undefined, hasHeader)),
  };
}

export const pointerOf = (path: string[]): string =>
  `/${path.map((key) => key.replaceAll('~', '~0').replaceAll('/', '~1')).join('/')}`;

/** The first slash may be left out. */
export const pathOf = (pointer: string): string[] =>
  /^\/?$/.test(pointer)
    ? []
    : pointer
        .replace(/^\//, '')
        .split('/')
        .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
