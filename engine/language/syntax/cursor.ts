import { ProblemError, type Span } from '../../model/problem.ts';
import { KEYWORDS, tableNameInFormulas } from '../editor/names.ts';
import { syntaxError, tokenize, type Grammar, type Token } from './tokens.ts';

const DEEPEST = 150;

/** A place in a list of tokens. */
export class Cursor {
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;
  /** Whether a single `=` compares here, as it does in a formula outside Polars' keyword arguments. */
  equalsCompares: boolean;
  /** Whether the nearest call around this place is a spreadsheet function in capitals, which Python cannot mean. */
  inSheetCall = false;

  constructor(
    readonly source: string,
    readonly dialect: Grammar,
    { start = 0, lines = false } = {},
  ) {
    this.#tokens = tokenize(source, start, dialect, lines);
    this.equalsCompares = dialect !== 'python';
  }

  get caretIsPower(): boolean {
    return this.dialect === 'spreadsheet' || this.inSheetCall;
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(Math.max(this.#at + ahead, 0), this.#tokens.length - 1)] as Token;
  }

  next(): Token {
    this.#at++;
    return this.peek(-1);
  }

  /** The symbol or word ahead. A formula may write its joining words in capitals. */
  word(ahead = 0): string {
    const { is, text } = this.peek(ahead);
    if (is !== 'symbol' && is !== 'name') return '';
    return this.dialect !== 'python' && /^(AND|OR)$/.test(text) ? text.toLowerCase() : text;
  }

  take(word: string): boolean {
    const found = this.word() === word;
    if (found) this.#at++;
    return found;
  }

  expect(word: string): void {
    if (!this.take(word)) this.fail(`“${word}”`);
  }

  name(): string {
    if (this.peek().is !== 'name' || KEYWORDS.has(this.word())) this.fail('a name');
    return this.next().text;
  }

  /** From `start` to the last token taken. */
  since(start: Span): Span {
    let back = -1;
    while (this.#at + back > 0 && this.peek(back).text.trim() === '') back--;
    return { from: start.from, to: Math.max(start.from, this.peek(back).to) };
  }

  nested<T>(parse: () => T): T {
    const { from, to } = this.peek();
    if (++this.#depth > DEEPEST) throw new ProblemError({ kind: 'over-budget', of: 'depth', span: { from, to } });
    const parsed = parse();
    this.#depth--;
    return parsed;
  }

  /** The run of words that starts with this one, up to a keyword. */
  #wordsFrom({ from }: Token): string {
    const words = /^[\p{ID_Continue} ]*/u.exec(this.source.slice(from))?.[0].split(' ') ?? [];
    const end = words.findIndex((word, at) => at > 1 && KEYWORDS.has(word.toLowerCase()));
    return words
      .slice(0, end < 0 ? undefined : end)
      .join(' ')
      .trimEnd();
  }

  #spacedNameHint(words: string, end: number): string {
    if (this.source[end] === '[') return `Write a table’s name without spaces, as in ${tableNameInFormulas(words)}.`;
    return this.dialect === 'spreadsheet'
      ? `A name with spaces goes in square brackets, as in [${words}].`
      : `A name with spaces goes in back-quotes, as in \`${words}\`.`;
  }

  fail(wanted: string): never {
    const [last, token] = [this.peek(-1), this.peek()];
    if (token.is === 'indent') throw syntaxError('This line is indented for no reason.', this.peek(1));
    if (token.text.trim() === '') {
      const missing = `${wanted.charAt(0).toUpperCase()}${wanted.slice(1)} is missing`;
      throw syntaxError(last.text.trim() === '' ? `${missing}.` : `${missing} after “${last.text}”.`, last);
    }
    if (this.dialect !== 'python' && last !== token && last.is === 'name' && !KEYWORDS.has(last.text)) {
      const words = this.#wordsFrom(last);
      const span = { from: last.from, to: last.from + words.length };
      if (token.is === 'name' && span.to >= token.to) throw syntaxError(this.#spacedNameHint(words, span.to), span);
    }
    if (this.dialect !== 'python' && /^\d,\d$/.test(this.source.slice(token.from - 1, token.from + 2)))
      throw syntaxError('In a formula the decimal mark is the point, and thousands have no mark, as in 1234.5.', token);
    const hint = token.text === '=' ? ' To compare, write ==.' : '';
    throw syntaxError(`Expected ${wanted}, but found “${token.text.slice(0, 30)}”.${hint}`, token);
  }
}
