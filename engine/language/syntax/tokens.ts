import { ProblemError, type Span } from '../../model/problem.ts';

export interface Token extends Span {
  is: 'name' | 'column' | 'number' | 'string' | 'symbol' | 'newline' | 'indent' | 'dedent' | 'end';
  text: string;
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
/** `[@qty]` or `[@[Unit Price]]`, as an Excel table names a column. An apostrophe escapes the next character. */
const TABLE_COLUMN = /\[@(?:\[((?:'.|[^\]'])+)\]|((?:'.|[^[\]'])+))\]/y;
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
  const reference = dialect === 'python' ? null : matchAt(TABLE_COLUMN, source, from);
  if (reference) {
    const name = (reference[1] ?? reference[2] ?? '').replace(/'(.)/g, '$1');
    return { is: 'column', text: `\`${name.replaceAll('`', '``')}\``, from, to: from + reference[0].length };
  }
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
  throw syntaxError(char === '!' ? 'Write “not” or ~ in place of “!”.' : `“${char}” has no meaning here.`, span);
}

/** Splits `source` from `start` on. Without `lines`, line ends are only spaces. */
export function tokenize(source: string, start: number, dialect: Grammar, lines: boolean): Token[] {
  const [tokens, open, indents]: [Token[], Token[], number[]] = [[], [], []];
  const mark = (is: Token['is'], at: number) => tokens.push({ is, text: '', from: at, to: at });
  let lineStart: number | undefined = start;
  for (let at = start; (at += matchAt(SPACE, source, at)?.[0].length ?? 0) < source.length;) {
    const token = tokenAt(source, at, dialect);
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
    if (token.is === 'symbol' && token.text in CLOSERS) open.push(token);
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
