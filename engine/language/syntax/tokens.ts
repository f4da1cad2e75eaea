import { ProblemError, type Span } from '../../model/problem.ts';
import { KEYWORDS, tableNameInFormulas } from '../editor/names.ts';
import { isSheetFunction, referenceAt, type Place, type Reference } from './references.ts';

export interface Token extends Span {
  is: 'name' | 'column' | 'number' | 'string' | 'symbol' | 'newline' | 'indent' | 'dedent' | 'end';
  text: string;
  /** Of a column in square brackets. */
  reference?: Reference;
}

/** A `formula` has back-quoted names and no statements. A `spreadsheet` formula is one that starts with `=`. */
export type Grammar = 'python' | 'formula' | 'spreadsheet';

export const syntaxError = (detail: string, { from, to }: Span): ProblemError =>
  new ProblemError({ kind: 'syntax', detail, span: { from, to } });

const SPACE = /(?:[^\S\r\n]|\\\r?\n|#[^\r\n]*)*/y;
const QUOTE = /(?:[rR][bBfF]?|[bBfF][rR]?|[uU])?("""|'''|"|')/y;
const PATTERNS: [Token['is'], RegExp][] = [
  ['newline', /\r\n?|\n/y],
  ['name', /[\p{ID_Start}_]\p{ID_Continue}*/uy],
  ['number', /0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?/iy],
  ['column', /`(?:[^`]|``)*`/y],
  ['symbol', /\.\.\.|->|<>|(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=:])=?|!=|[~()[\]{},.;]/y],
];
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** Where the string that starts at `from` ends, if one does. */
export function stringEnd(source: string, from: number, dialect: Grammar): number | undefined {
  const [opening, quote = ''] = matchAt(QUOTE, source, from) ?? [];
  if (opening === undefined) return undefined;
  if (dialect === 'spreadsheet' && opening.startsWith('"')) {
    const text = matchAt(/"(?:[^"]|"")*"(?!")/y, source, from);
    if (text) return from + text[0].length;
  }
  let [at, braces] = [from + opening.length, 0];
  for (; at < source.length && (quote.length === 3 || source[at] !== '\n'); at++) {
    if (braces > 0 && /["']/.test(source.charAt(at))) at = (stringEnd(source, at, 'python') ?? at) - 1;
    else if (source.startsWith(quote, at)) return at + quote.length;
    else if (source[at] === '\\' && source[at + 1] !== '{') at += source.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (braces === 0 && source.startsWith('{{', at)) at++;
    else if (source[at] === '{' && /f/i.test(opening)) braces++;
    else if (source[at] === '}' && braces > 0) braces--;
  }
  throw syntaxError(`This text has no closing ${quote}.`, { from, to: Math.min(at, source.length) });
}

function tokenAt(source: string, from: number, dialect: Grammar): Token {
  const to = stringEnd(source, from, dialect);
  if (to !== undefined) return { is: 'string', text: source.slice(from, to), from, to };
  const doubled = matchAt(/&&|\|\|/y, source, from)?.[0];
  if (doubled)
    throw syntaxError(`Write ${doubled === '&&' ? '“and” or &' : '“or” or |'} in place of “${doubled}”.`, {
      from,
      to: from + 2,
    });
  for (const [is, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, from)?.[0];
    if (text !== undefined) return { is, text, from, to: from + text.length };
  }
  const char = String.fromCodePoint(source.codePointAt(from) ?? 0);
  const span = { from, to: from + char.length };
  if (char === '`') throw syntaxError('This name has no closing back-quote.', span);
  if (/[“”‘’„]/.test(char)) throw syntaxError('This is a curly quote. Put text in straight quotes: " or \'.', span);
  const [, quoted, sheet = quoted] = /(?:'([^']+)'|([\p{L}\d_]+))!$/u.exec(source.slice(0, span.to)) ?? [];
  if (sheet !== undefined && dialect !== 'python' && /[$\p{L}[]/u.test(source.charAt(span.to))) {
    const table = tableNameInFormulas(sheet);
    throw syntaxError(
      `There are no cell references. Write ${table}[name] for a column of that sheet, or ${table} for all of it.`,
      span,
    );
  }
  throw syntaxError(char === '!' ? 'Write “not” or ~ in place of “!”.' : `“${char}” has no meaning here.`, span);
}

const endsValue = ({ is, text }: Token): boolean =>
  is === 'symbol' ? ')]}'.includes(text) : is !== 'name' || !KEYWORDS.has(text.toLowerCase());

/** The place inside a bracket that opens after these tokens. */
function placeWithin(bracket: Token, tokens: readonly Token[], outer: Place): Place {
  const [callee, dot, owner] = [tokens.at(-1), tokens.at(-2), tokens.at(-3)];
  if (bracket.text !== '(') return 'python';
  if (!callee) return outer;
  if (isSheetFunction(dot?.text === '.' ? `${owner?.text}.${callee.text}` : callee.text)) return 'arguments';
  return dot?.text === '.' && callee.is === 'name' ? 'python' : outer;
}

function referenceToken(source: string, from: number, place: Place, before?: Token): Token | undefined {
  const startsValue = !before || !(endsValue(before) || /^(in|\.)$/.test(before.text));
  const found = referenceAt(source, from, place, startsValue);
  return found && { is: 'column', text: source.slice(from, found.to), from, ...found };
}

/** Splits `source` from `start` on. Without `lines`, line ends are only spaces. */
export function tokenize(source: string, start: number, dialect: Grammar, lines: boolean): Token[] {
  const [tokens, open, indents]: [Token[], Token[], number[]] = [[], [], []];
  const mark = (is: Token['is'], at: number) => tokens.push({ is, text: '', from: at, to: at });
  const places: Place[] = [dialect === 'spreadsheet' ? dialect : 'python'];
  let lineStart: number | undefined = start;
  for (let at = start; (at += matchAt(SPACE, source, at)?.[0].length ?? 0) < source.length;) {
    const place = places[open.length] ?? 'python';
    const token =
      (dialect !== 'python' && referenceToken(source, at, place, tokens.at(-1))) || tokenAt(source, at, dialect);
    at = token.to;
    if (token.is === 'newline') {
      if (!lines || open.length > 0) continue;
      if (lineStart === undefined) tokens.push(token);
      lineStart = at;
      continue;
    }
    if (lines && lineStart !== undefined) {
      // The first line sets the margin, so that an indented excerpt can be pasted.
      const width = source.slice(lineStart, token.from).replaceAll('\t', ' '.repeat(8)).length;
      if (width > (indents.at(-1) ?? -1) && indents.push(width) > 1) mark('indent', token.from);
      for (; width < (indents.at(-1) ?? 0); indents.pop()) mark('dedent', token.from);
      if (width !== indents.at(-1)) throw syntaxError('This line is not indented like any before it.', token);
    }
    lineStart = undefined;
    if (token.is === 'symbol' && token.text in CLOSERS) places[open.push(token)] = placeWithin(token, tokens, place);
    else if (token.is === 'symbol' && ')]}'.includes(token.text)) {
      const wanted = CLOSERS[open.pop()?.text ?? ''];
      if (wanted === undefined) throw syntaxError(`This “${token.text}” closes nothing.`, token);
      if (wanted !== token.text) throw syntaxError(`A “${wanted}” is missing before this “${token.text}”.`, token);
    }
    tokens.push(token);
  }
  const unclosed = open.pop();
  if (unclosed) throw syntaxError(`This “${unclosed.text}” is never closed.`, unclosed);
  if (lines && lineStart === undefined) mark('newline', source.length);
  for (; indents.length > 1; indents.pop()) mark('dedent', source.length);
  mark('end', source.length);
  return tokens;
}
