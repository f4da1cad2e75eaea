import type { Span } from '../../model/problem.ts';
import { stringEnd, syntaxError, type Grammar, type Token } from './tokens.ts';
import type { Node, TextPart } from './tree.ts';

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\n': '' };

function unescape(text: string, span: Span): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|[^])/g, (all, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCodePoint(parseInt(code, 8));
    const point = parseInt(code.slice(1), 16);
    if (point <= 0x10ffff) return String.fromCodePoint(point);
    if (/^[xuUN]/.test(code))
      throw syntaxError(`“${all}” is not a valid escape. Put r before the opening quote.`, span);
    return ESCAPES[code] ?? ('\\\'"'.includes(code) ? code : all);
  });
}

/** Where the expression of an f-string's field ends. */
function expressionEnd(source: string, from: number, limit: number): number {
  let [at, depth] = [from, 0];
  for (; at < limit; at++) {
    const char = source.charAt(at);
    if (char === '"' || char === "'") at = (stringEnd(source, at, 'python') ?? at) - 1;
    else if (/^[=!<>]=/.test(source.slice(at, at + 2))) at++;
    else if ('([{'.includes(char)) depth++;
    else if (depth === 0 && '}:!='.includes(char)) break;
    else if (')]}'.includes(char)) depth--;
  }
  return at;
}

/** One string token as its parts. `parse` reads the expression between two offsets of the source. */
export function stringParts(source: string, token: Token, dialect: Grammar, parse: (span: Span) => Node): TextPart[] {
  if (dialect === 'spreadsheet' && token.text.startsWith('"')) return [token.text.slice(1, -1).replaceAll('""', '"')];
  const [opening = '', prefix = '', quote = ''] = /^(\w*)("""|'''|.)/.exec(token.text) ?? [];
  const limit = token.to - quote.length;
  let at = token.from + opening.length;
  const cook = (text: string) => {
    const lines = text.replace(/\r\n?/g, '\n');
    return /r/i.test(prefix) ? lines : unescape(lines, token);
  };
  if (!/f/i.test(prefix)) return [cook(source.slice(at, limit))];

  function partsUntilEnd(inSpec: boolean): TextPart[] {
    const parts: TextPart[] = [];
    for (;;) {
      const text = (inSpec ? /^[^{}]*/ : /^(?:[^{}]|\{\{|\}\})*/).exec(source.slice(at, limit))?.[0] ?? '';
      parts.push(cook(text.replace(/([{}])\1/g, '$1')));
      at += text.length;
      if (at >= limit || (inSpec && source[at] === '}')) return parts;
      if (source[at] === '}') throw syntaxError('Write }} for a brace in an f-string.', { from: at, to: at + 1 });
      const from = at + 1;
      at = expressionEnd(source, from, limit);
      const value = parse({ from, to: at });
      const [marks = '', shown, conversion] = /^(=\s*)?(?:!([rsa]))?/.exec(source.slice(at, limit)) ?? [];
      if (shown) parts.push(source.slice(from, at) + shown);
      at += marks.length;
      const hasSpec = source[at] === ':';
      if (hasSpec) at++;
      const spec = hasSpec ? partsUntilEnd(true) : [];
      if (source[at++] !== '}') throw syntaxError('This “{” is never closed.', { from: from - 1, to: from });
      parts.push({ value, conversion: conversion ?? (shown && !hasSpec ? 'r' : undefined), spec });
    }
  }
  return partsUntilEnd(false);
}
