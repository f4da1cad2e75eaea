// A binary workbook stores a formula as tokens in reverse Polish order. This spells them as Excel shows them.
import { columnLetters } from '../../../model/areas.ts';
import { LONGEST_FORMULA } from '../../../model/formula-cells.ts';
import { PartError } from '../read/limits.ts';
import { errorText, unlessDamaged, type Fields } from './fields.ts';
import { FUNCTIONS } from './functions.ts';

export interface FormulaContext {
  /** Rows take four bytes, as in .xlsb, and not two. */
  isWide: boolean;
  /** The sheets that a reference may name, as `sheetPrefix` spells them. Those of other workbooks are missing. */
  sheets: (string | undefined)[];
  names: string[];
  /** For each of `sheets`, the names of add-ins' functions. */
  outsideNames?: (string[] | undefined)[];
}

/** From 0. */
export interface FormulaPlace {
  row: number;
  column: number;
}

const OPERATORS = ['+', '-', '*', '/', '^', '&', '<', '<=', '=', '>=', '>', '<>', ' ', ',', ':'];
const [CHOOSE, SUM, BY_NAME] = [0x04, 0x10, 255];

export function sheetPrefix(first: string | undefined, last: string | undefined): string | undefined {
  if (first === undefined || last === undefined) return undefined;
  const both = first === last ? first : `${first}:${last}`;
  return /^[\p{L}_][\p{L}\d_.:]*$/u.test(both) ? `${both}!` : `'${both.replaceAll("'", "''")}'!`;
}

function known<T>(value: T | undefined): T {
  if (value === undefined) throw new PartError('a formula is not understood');
  return value;
}

class Speller {
  readonly stack: string[] = [];

  constructor(
    private readonly tokens: Fields,
    private readonly context: FormulaContext,
    private readonly place: FormulaPlace,
    /** The formula is shared, so its relative references to other sheets are distances too. */
    private readonly isShared: boolean,
  ) {}

  /** What the next token gives, if anything. */
  next(): string | undefined {
    const { tokens, context } = this;
    const byte = tokens.u8();
    // The upper bits say only whether a value, a reference or an array is wanted.
    const token = byte < 0x20 ? byte : (byte & 0x1f) | 0x20;
    if (token >= 0x03 && token <= 0x11) return this.pop(2).join(OPERATORS[token - 0x03]);
    switch (token) {
      case 0x12:
        return `+${this.pop(1).join()}`;
      case 0x13:
        return `-${this.pop(1).join()}`;
      case 0x14:
        return `${this.pop(1).join()}%`;
      case 0x15:
        return this.call('', 1);
      case 0x16:
        return '';
      case 0x17: {
        const text = context.isWide
          ? tokens.characters(tokens.u16())
          : tokens.characters(tokens.u8(), tokens.u8() === 1);
        return `"${text.replaceAll('"', '""')}"`;
      }
      case 0x19: {
        const [kind, count] = [tokens.u8(), tokens.u16()];
        if (kind & CHOOSE) tokens.skip((count + 1) * 2);
        return kind & SUM ? this.call('SUM', 1) : undefined;
      }
      case 0x1c:
        return errorText(tokens.u8());
      case 0x1d:
        return tokens.u8() ? 'TRUE' : 'FALSE';
      case 0x1e:
        return String(tokens.u16());
      case 0x1f:
        return String(tokens.double());
      case 0x21: {
        const { name, count } = known(FUNCTIONS[tokens.u16()]);
        return this.call(name, known(count));
      }
      case 0x22: {
        const [count, number] = [tokens.u8(), tokens.u16()];
        if (number !== BY_NAME) return this.call(known(FUNCTIONS[number]).name, count);
        const [name, ...rest] = this.pop(count);
        return `${known(name).replace(/^(_xl\w+\.)+/, '')}(${rest.join()})`;
      }
      case 0x23:
        return known(context.names[tokens.u32() - 1]);
      case 0x26:
      case 0x27:
      case 0x28:
      case 0x29:
        return void tokens.skip(token === 0x29 ? 2 : 6);
      case 0x39:
        return known(context.outsideNames?.[tokens.u16()]?.[tokens.u32() - 1]);
      default:
        return this.reference(token);
    }
  }

  private reference(token: number): string {
    if (token === 0x24 || token === 0x25) return this.area(token - 0x23, false);
    if (token === 0x2c || token === 0x2d) return this.area(token - 0x2b, true);
    if (token === 0x2a || token === 0x2b) return this.area(token - 0x29, false) && '#REF!';
    const sheet = this.context.sheets[known(token >= 0x3a && token <= 0x3d ? this.tokens.u16() : undefined)];
    const area = this.area((token % 2) + 1, this.isShared);
    return token >= 0x3c ? `${sheet ?? ''}#REF!` : known(sheet) + area;
  }

  private area(corners: number, areDistances: boolean): string {
    const { tokens, place, context } = this;
    const [height, width] = context.isWide ? [2 ** 20, 2 ** 14] : [2 ** 16, 2 ** 8];
    const rows = Array.from({ length: corners }, () => (context.isWide ? tokens.u32() : tokens.u16()));
    const cells = rows.map((stored) => {
      const bits = tokens.u16();
      const [isRowFixed, isColumnFixed] = [(bits & 0x8000) === 0, (bits & 0x4000) === 0];
      const row = (stored + (areDistances && !isRowFixed ? place.row : 0)) % height;
      const column = (bits + (areDistances && !isColumnFixed ? place.column : 0)) % width;
      return {
        row,
        column,
        digits: `${isRowFixed ? '$' : ''}${row + 1}`,
        letters: (isColumnFixed ? '$' : '') + columnLetters(column),
      };
    });
    const [from, to] = cells;
    const isColumns = from?.row === 0 && to?.row === height - 1;
    const isRows = !isColumns && from?.column === 0 && to?.column === width - 1;
    return cells.map(({ letters, digits }) => (isRows ? '' : letters) + (isColumns ? '' : digits)).join(':');
  }

  private pop(count: number): string[] {
    return this.stack.splice(known(count <= this.stack.length ? this.stack.length - count : undefined));
  }

  private call(name: string, count: number): string {
    return `${name}(${this.pop(count).join()})`;
  }
}

/** With its `=`. Nothing for one with an array constant, a table's column or a reference to another workbook. */
export const spellFormula = (tokens: Fields, context: FormulaContext, place: FormulaPlace, kind?: 'shared' | 'array') =>
  unlessDamaged(() => {
    const speller = new Speller(tokens, context, place, kind === 'shared');
    while (tokens.left > 0) {
      const text = speller.next();
      if (text !== undefined) speller.stack.push(text.slice(0, LONGEST_FORMULA));
    }
    const [text, more] = speller.stack;
    return text === undefined || more !== undefined ? undefined : kind === 'array' ? `{=${text}}` : `=${text}`;
  });
