// What stands before the cursor, read leniently, since a formula that is being typed rarely parses.
import { QUOTED } from '../tabs/intent.ts';

const NAME = /[\p{L}\p{N}_]*$/u;
const OPENERS = '([{';
const CLOSERS = ')]}';

/** Masks comments and closed strings, keeping every offset. Any quote mark that remains opens an unclosed string. */
const masked = (text: string): string =>
  text.replace(new RegExp(`${QUOTED.source}|#.*`, 'g'), (found) =>
    (found.startsWith('#') ? ' ' : '_').repeat(found.length),
  );

/** The place of the bracket that is still open at `end`, or -1. */
function openBracket(code: string, end: number): number {
  for (let at = end - 1, depth = 0; at >= 0; at--) {
    if (CLOSERS.includes(code.charAt(at))) depth++;
    else if (OPENERS.includes(code.charAt(at)) && depth-- === 0) return at;
  }
  return -1;
}

/** A run of names, calls and dots, such as `pl.col("a").str`. */
export interface Chain {
  text: string;
  /** Its names, without what is in brackets. One that starts with a bracket has an empty first name. */
  names: string[];
  /** Whether it picks with `[…]` anywhere. */
  indexed: boolean;
}

function chainBefore(text: string, code: string, end: number): Chain {
  const names: string[] = [];
  let [at, indexed] = [end, false];
  for (;;) {
    while (at > 0 && CLOSERS.includes(code.charAt(at - 1))) {
      indexed ||= code.charAt(at - 1) === ']';
      at = Math.max(0, openBracket(code, at - 1));
    }
    const start = code.slice(0, at).search(NAME);
    names.unshift(text.slice(start, at));
    if (code.charAt(start - 1) !== '.') return { text: text.slice(start, end), names, indexed };
    at = code.slice(0, start - 1).trimEnd().length;
  }
}

/** A name, and what it follows after a dot. */
export interface Word {
  from: number;
  name: string;
  owner?: Chain;
}

function wordBefore(text: string, code: string, end: number): Word {
  const from = code.slice(0, end).search(NAME);
  const dotted = code.charAt(from - 1) === '.';
  const owner = dotted ? chainBefore(text, code, code.slice(0, from - 1).trimEnd().length) : undefined;
  return { from, name: text.slice(from, end), owner };
}

export interface CursorContext {
  /** The quote that is open, and where its text starts. */
  quote?: { mark: string; from: number };
  word: Word;
  /** The function whose brackets the cursor is in. */
  call?: Word;
}

/** `text` ends at the cursor. */
export function cursorContextOf(text: string): CursorContext {
  const code = masked(text);
  const opened = code.search(/['"`]/);
  const end = opened < 0 ? code.length : opened;
  let call: Word | undefined;
  for (let at = openBracket(code, end); at >= 0 && !call?.name; at = openBracket(code, at)) {
    if (code.charAt(at) === '(') call = wordBefore(text, code, at);
  }
  return {
    ...(opened >= 0 && { quote: { mark: code.charAt(opened), from: opened + 1 } }),
    word: wordBefore(text, code, end),
    ...(call?.name && { call }),
  };
}
