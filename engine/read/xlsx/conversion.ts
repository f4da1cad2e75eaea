// A sheet's cells have types of their own, so its text is read as numbers or dates only when the user asks.
import type { Problem } from '../../protocol/problem.ts';
import type { ReadOptions } from '../../protocol/read-options.ts';
import type { Wishes } from '../types/guess.ts';
import { nameOfType, type Reading } from '../types/reading.ts';
import { Typing, type Row, type Types } from '../types/typing.ts';
import type { Holds } from './value.ts';

const guessFrom = (name: string, texts: Row[], options: ReadOptions): Types =>
  new Typing([name], texts, { ...options, ignore_errors: false }).settle();

const isMoment = ({ readings }: Types): boolean => /date|time/.test(readings[0]?.type.kind ?? '');

/** Says so where the first cells of a text column read as something else, with the way to convert them. */
export function adviceOnText(column: string, texts: Row[]): Problem[] {
  const types = guessFrom(column, texts, {});
  const type = types.readings[0]?.type;
  if (!type || type.kind === 'text') return types.notices.filter(({ kind }) => kind !== 'widened-column');
  const name = nameOfType(type);
  const fixes = [{ label: `Read as ${name}`, options: { schema_overrides: [{ column, type: name }] } }];
  return [{ kind: 'stored-as-text', column, type: name, fixes }];
}

/** Reads one column as the options ask, by the rules for a CSV's. */
export class Conversion {
  private constructor(
    private readonly typing: Typing,
    private readonly comma: boolean,
    private readonly toDate: boolean,
    private readonly doubts: Problem[],
  ) {}

  /** Gives nothing where the options leave the column alone. `texts` are its first cells of text. */
  static of(name: string, wishes: Wishes, texts: Row[], options: ReadOptions): Conversion | undefined {
    const asked = wishes.type !== undefined || wishes.as.length > 0;
    if (!asked && !options.try_parse_dates && !options.decimal_comma) return undefined;
    const early = guessFrom(name, texts, options);
    const doubts = early.notices.filter((notice) => notice.kind === 'two-readings' && !notice.dates);
    const hasCommas = early.readings[0]?.swaps?.some(([, to]) => to === '.');
    if (!asked && !(options.try_parse_dates && isMoment(early)) && !(options.decimal_comma && hasCommas))
      return undefined;
    // The mark is fixed at once, so that the sheet's own numbers can be spelt with it.
    const chosen = wishes.as.findLast((wish) => wish.startsWith('decimal_'));
    const comma = chosen ? chosen === 'decimal_comma' : early.decimalComma;
    const typing = new Typing([name], [], { ...options, decimal_comma: comma });
    return new Conversion(typing, comma, wishes.type?.kind === 'date', doubts);
  }

  /** The text to keep for a cell, or null where it does not fit and errors are ignored. */
  take(holds: Holds, text: string, row: number): string | null {
    let spelt = text;
    if (holds === 'float' && this.comma) spelt = text.replace('.', ',');
    else if (holds === 'datetime' && this.toDate) spelt = text.replace(/ 00:00:00$/, '');
    return this.typing.see(0, spelt, row) ? spelt : null;
  }

  settle(): { reading: Reading; notices: Problem[] } {
    const { readings, notices } = this.typing.settle();
    return { reading: readings[0] as Reading, notices: [...this.doubts, ...notices] };
  }
}
