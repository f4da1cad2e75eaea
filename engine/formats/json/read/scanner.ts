// Checks JSON and notes its shape without building it, since `JSON.parse` rounds long integers and reorders keys.
import * as is from './shape.ts';
import { clashOf, JsonShape } from './shape.ts';

const MOST_DEPTH = 100;
/** Objects that are keyed by data would otherwise become structs with a field for every row. */
const MOST_NESTED_KEYS = 1000;
const WORDS = [
  ['true', is.BOOLEAN],
  ['false', is.BOOLEAN],
  ['null', 0],
  // Python writes these, though JSON has no such words.
  ['NaN', is.FLOAT],
  ['Infinity', is.FLOAT],
  ['-Infinity', is.FLOAT],
] as const;
const HALF_CHARACTER = /\p{Surrogate}/u;
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;
const ESCAPE_START = /^(u[\da-fA-F]{0,3})?$/;

/** The text ends inside a value. The error is shared, since it is thrown once for every chunk. */
export const RAN_OUT = new Error('the text ran out');

export class NotJson extends Error {}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export class JsonScanner {
  text = '';
  at = 0;
  /** No more text follows. */
  last = false;
  line = 1;
  private escaped = false;

  /** Skips white space, and gives the next character's code. */
  peek(): number {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === 10) this.line++;
      else if (code !== 32 && code !== 13 && code !== 9) return code;
    }
    throw RAN_OUT;
  }

  fail(expected: string): never {
    if (this.at >= this.text.length) throw RAN_OUT;
    const found = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    throw new NotJson(
      `expected ${expected} but found ${/[\r\n]/.test(found) ? 'the end of the line' : `“${found < ' ' ? JSON.stringify(found).slice(1, -1) : found}”`}`,
    );
  }

  /** Passes an opening bracket, and says whether anything comes before `closer`. */
  open(closer: number): boolean {
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  /** Passes a comma or `closer`, and says which it was. */
  more(closer: number): boolean {
    const code = this.peek();
    if (code !== 44 && code !== closer) this.fail(`“,” or “${String.fromCharCode(closer)}”`);
    this.at++;
    return code === 44;
  }

  /** Passes a key and its colon. It gives undefined if the key is the `likely` one, which saves decoding it. */
  key(likely?: JsonShape): string | undefined {
    if (this.peek() !== 34) this.fail('a key in double quotes');
    let name: string | undefined;
    if (likely && this.text.startsWith(likely.spelling, this.at)) this.at += likely.spelling.length;
    else name = this.string();
    if (this.peek() !== 58) this.fail('“:”');
    this.at++;
    return name;
  }

  string(): string {
    const start = this.at;
    this.escaped = false;
    this.passString();
    const { text, at } = this;
    return this.escaped ? (JSON.parse(text.slice(start, at)) as string) : text.slice(start + 1, at - 1);
  }

  note(shape: JsonShape | undefined, seen: number): void {
    if (!shape || (shape.seen & seen) === seen) return;
    const reason = clashOf((shape.seen |= seen));
    if (reason) shape.column.clash ??= { reason, line: this.line };
  }

  /** Passes any value, and gives what it was: 0 for null. */
  value(shape?: JsonShape, depth = 0): number {
    const code = this.peek();
    let seen: number;
    if (code === 34) seen = shape ? this.passInnerString(shape) : this.passString();
    else if (code === 123 || code === 91) {
      if (depth >= MOST_DEPTH) throw new NotJson(`values are nested more than ${MOST_DEPTH} deep`);
      const inside = shape?.column.clash ? undefined : shape;
      seen = code === 123 ? this.passObject(inside, depth + 1) : this.passArray(inside, depth + 1);
    } else if (isDigit(code) || (code === 45 && isDigit(this.text.charCodeAt(this.at + 1)))) seen = this.passNumber();
    else {
      seen = this.passWord();
      if (seen === is.FLOAT && depth > 0) this.note(shape, is.IRREGULAR);
    }
    this.note(shape, seen);
    return seen;
  }

  private passObject(shape: JsonShape | undefined, depth: number): number {
    const visit = shape ? ++shape.visits : 0;
    let next = 0;
    for (let more = this.open(125); more; more = this.more(125)) {
      let member = shape?.members[next];
      const name = this.key(member);
      if (shape && name !== undefined) member = shape.byName.get(name) ?? this.addKey(shape, name);
      if (member) {
        if (member.lastVisit === visit) this.note(member, is.IRREGULAR);
        member.lastVisit = visit;
        next = member.position + 1;
      }
      this.value(member, depth);
    }
    return is.OBJECT;
  }

  private addKey(shape: JsonShape, name: string): JsonShape | undefined {
    if (HALF_CHARACTER.test(name)) this.note(shape, is.IRREGULAR);
    if (++shape.column.keys <= MOST_NESTED_KEYS) return shape.add(name, shape.column);
    this.note(shape, is.TOO_MANY_KEYS);
    return undefined;
  }

  private passArray(shape: JsonShape | undefined, depth: number): number {
    const item = shape && (shape.item ??= new JsonShape('', 0, shape.column));
    for (let more = this.open(93); more; more = this.more(93)) this.value(item, depth);
    return is.ARRAY;
  }

  private passInnerString(shape: JsonShape): number {
    const text = this.string();
    if (this.escaped && HALF_CHARACTER.test(text)) this.note(shape, is.IRREGULAR);
    return is.STRING;
  }

  private passString(): number {
    const { text } = this;
    for (let at = this.at + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 34) {
        this.at = at + 1;
        return is.STRING;
      }
      if (code === 92) {
        ESCAPE.lastIndex = ++at;
        this.escaped = true;
        if (ESCAPE.test(text)) continue;
        if (ESCAPE_START.test(text.slice(at))) break;
      } else if (code >= 32) continue;
      this.at = at;
      this.fail(code === 92 ? 'an escape such as \\n or \\\\' : 'a closing quote');
    }
    throw RAN_OUT;
  }

  private passDigits(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length && isDigit(text.charCodeAt(at))) at++;
    if (at === this.at) this.fail('a digit');
    this.at = at;
  }

  private passNumber(): number {
    const { text, at: start } = this;
    if (text[start] === '-') this.at++;
    if (text[this.at] === '0') this.at++;
    else this.passDigits();
    const whole = this.at;
    if (text[this.at] === '.') {
      this.at++;
      this.passDigits();
    }
    const scaled = text[this.at] === 'e' || text[this.at] === 'E';
    if (scaled) {
      this.at += text[this.at + 1] === '+' || text[this.at + 1] === '-' ? 2 : 1;
      this.passDigits();
    }
    if (this.at >= text.length && !this.last) throw RAN_OUT;
    if (whole - start < 16 && !scaled) return this.at === whole ? is.INTEGER : is.FLOAT;
    const digits = text.slice(start, this.at);
    if (this.at > whole) return Number.isFinite(Number(digits)) ? is.FLOAT : is.TOO_LONG;
    if (Number.isSafeInteger(Number(digits))) return is.INTEGER;
    return digits.length <= 20 && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits) ? is.WIDE_INTEGER : is.TOO_LONG;
  }

  private passWord(): number {
    for (const [word, seen] of WORDS) {
      if (!this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return seen;
    }
    const rest = this.text.slice(this.at, this.at + 10);
    if (WORDS.some(([word]) => word.startsWith(rest))) throw RAN_OUT;
    return this.fail('a value');
  }
}
