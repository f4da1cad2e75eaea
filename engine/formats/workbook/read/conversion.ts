// A sheet's cells have types of their own, so its text is read as numbers or dates only when the user asks.
import { kindOf, typeName, type Kind } from '../../../model/dtype.ts';
import type { Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { columnsIn, type RememberedColumn } from '../../../model/remembered.ts';
import type { ColumnOptions } from '../../types/guess.ts';
import { areCountsOfDays } from '../../types/lookalikes.ts';
import type { Reading } from '../../types/reading.ts';
import { Typing, type Row, type Types } from '../../types/typing.ts';
import { datetimeText, instantOf } from './moments.ts';
import type { CellKind } from './value.ts';
import { readAs } from '../../types/advice.ts';

export const guessFrom = (name: string, texts: Row[], options: ReadOptions): Types =>
  new Typing([name], texts, { ...options, ignore_errors: false }).settle();

const isMoment = ({ readings }: Types): boolean => /date|time/.test(kindOf(readings[0]?.type ?? 'String'));

/** A notice if the first cells of a text column look like another type, with a fix that converts them. */
export function adviceOnText(column: string, types: Types): Problem[] {
  const type = types.readings[0]?.type;
  if (!type || kindOf(type) === 'text') return types.notices.filter(({ kind }) => kind !== 'widened-column');
  const name = typeName(type);
  const fixes = [readAs(column, name)];
  return [{ kind: 'stored-as-text', column, type: name, fixes }];
}

/** A notice if a column's name and first numbers suggest dates that have lost their format. */
export function adviceOnNumbers(column: string, first: string[], whole: boolean): Problem[] {
  if (!areCountsOfDays(column, first)) return [];
  const type = whole ? 'Date' : 'Datetime';
  const fixes = [readAs(column, type)];
  return [{ kind: 'unformatted-dates', column, value: first[0] ?? '', fixes }];
}

/** Reads one column as the options ask, by the rules for a CSV's. */
export class CellConversion {
  private constructor(
    private readonly name: string,
    private readonly typing: Typing,
    private readonly comma: boolean,
    private readonly target: Kind | undefined,
    private readonly doubts: Problem[],
    /** What the first cells show of a column that stays text. `typing` has no sample to tell it from. */
    private readonly advice: Problem[],
  ) {}

  /** Gives nothing where the options leave the column alone. `texts` are its first cells of text. */
  static of(
    name: string,
    columnOptions: ColumnOptions,
    texts: Row[],
    options: ReadOptions,
    isUntyped: boolean,
  ): CellConversion | undefined {
    const asked = isUntyped || columnOptions.type !== undefined || columnOptions.as.length > 0;
    if (!asked && !options.try_parse_dates && !options.decimal_comma) return undefined;
    const early = guessFrom(name, texts, options);
    const doubts = early.notices.filter(
      (notice) =>
        (notice.kind === 'two-readings' && !notice.dates) ||
        (notice.kind === 'other-notation' && notice.taken.startsWith('decimal_')),
    );
    const hasCommas = early.readings[0]?.swaps?.some(([, to]) => to === '.');
    if (!asked && !(options.try_parse_dates && isMoment(early)) && !(options.decimal_comma && hasCommas))
      return undefined;
    // The mark is fixed at once, so that the sheet's own numbers can be spelt with it.
    const chosen = columnOptions.as.findLast((choice) => choice.startsWith('decimal_'));
    const comma = chosen ? chosen === 'decimal_comma' : early.decimalComma;
    const typing = new Typing([name], [], { ...options, decimal_comma: comma });
    const advice = isUntyped ? early.notices.filter(({ kind }) => /^(amounts-as-text|widened-column)$/.test(kind)) : [];
    return new CellConversion(name, typing, comma, columnOptions.type && kindOf(columnOptions.type), doubts, advice);
  }

  /** The text to keep for a cell, or null where it does not fit and errors are ignored. */
  take(holds: CellKind, text: string, row: number, date1904: boolean): string | null {
    const spelt = this.respell(holds, text, date1904);
    return this.typing.see(0, spelt, row) ? spelt : null;
  }

  private respell(holds: CellKind, text: string, date1904: boolean): string {
    const { target } = this;
    const fitted = (moment: string) => (target === 'date' ? moment.replace(/ 00:00:00$/, '') : moment);
    if (holds === 'datetime') return fitted(text);
    if (holds !== 'integer' && holds !== 'float') return text;
    // A date that has lost its format is its count of days.
    const instant = target === 'date' || target === 'datetime' ? instantOf(Number(text), date1904) : NaN;
    if (!Number.isNaN(instant)) return fitted(datetimeText(instant));
    return text.replace('.', this.comma ? ',' : '.');
  }

  settle(): { reading: Reading; notices: Problem[]; learnt: RememberedColumn } {
    const { readings, notices, learnt } = this.typing.settle();
    const reading = readings[0] as Reading;
    return {
      learnt: columnsIn(learnt)(this.name),
      reading,
      notices: [...this.doubts, ...notices, ...(kindOf(reading.type) === 'text' ? this.advice : [])],
    };
  }
}
