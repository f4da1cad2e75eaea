import { columnOf, type Cell, type Column } from '../../../model/column.ts';
import type { Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { firstOf } from '../../../model/notation/notation.ts';
import { rememberedOf, type RememberedColumn } from '../../../model/remembered.ts';
import { readAs, excerpt } from '../../types/advice.ts';
import { converter } from '../../types/convert.ts';
import { isMarker, isTypeAsked, type ColumnOptions } from '../../types/guess.ts';
import { columnFor, unpadded, type Reading } from '../../types/reading.ts';
import { recalled } from '../../types/recall.ts';
import type { Row, Types } from '../../types/typing.ts';
import { addressOf, type SheetCell } from './cell.ts';
import { familyOf, isValue, mixedNotice, readingFor, usualFamily } from './column-type.ts';
import { adviceOnNumbers, adviceOnText, CellConversion, guessFrom } from './conversion.ts';
import type { Line } from './header.ts';
import { clockMs, isoDuration } from './moments.ts';
import { CellCounts } from './tally.ts';
import { valueText, type CellKind, type ValueReader } from './value.ts';
import { duration, kindOf, typeName } from '../../../model/dtype.ts';
import { decimalsOfFormat } from '../../types/decimals.ts';

/** Takes a table's cells as text. A cell that is not given is null. */
export interface RowSink {
  putBytes(column: number, bytes: Buffer, start: number, end: number): void;
  putText(column: number, text: string): void;
  endRow(): void;
}

/** How one column's text becomes its values. */
export interface SheetColumnPlan {
  /** In the sheet, from 0. */
  position: number;
  column: Column;
  /** For a duration, which text files do not have, only its `nulls` apply. */
  reading: Reading;
  /** The address of the first cell of each kind. */
  firstCells: Partial<Record<CellKind, string>>;
  /** The number formats that pad its numbers into codes. Any other format is listed as empty text. */
  codeFormats: string[];
  /** A number has a date's format, and is no date. */
  hasFalseDates: boolean;
  /** A cell that `ignore_errors` made null, and that a mere cast might take for a value. */
  nulledValue?: string;
}

const LONGEST_MARKER = 24;

/** One column of a sheet, which learns its type from the cells that pass through it. */
export class SheetColumn {
  private readonly tally = new CellCounts();
  private readonly texts: Row[];
  private readonly numbers: string[];
  private readonly conversion: CellConversion | undefined;
  /** Under `ignore_errors`, the family of its first cells; a cell of another is null. */
  private readonly heldTo: CellKind | undefined;
  private readonly screened: boolean;
  private nulled: { count: number; value: string; line: number } | undefined;
  /** What its first cells of text would be in a CSV. */
  private guessed: Types | undefined;
  private nulledValue: string | undefined;
  private hasText = false;
  /** The first number that the sheet shows as a code. */
  private firstCode: string | undefined;
  /**
   * The read options, with only the notation remembered, since a sheet's cells decide the type by other rules than text
   * does.
   */
  private readonly options: ReadOptions;

  constructor(
    private readonly position: number,
    readonly name: string,
    lines: Line[],
    private readonly columnOptions: ColumnOptions,
    options: ReadOptions,
    isUntyped = false,
  ) {
    this.options = { ...options, remembered: rememberedOf(columnOptions.remembered, []) };
    const first = lines.flatMap(({ number, cells }) => {
      const cell = cells.get(position);
      return cell && !columnOptions.nulls.includes(cell.text)
        ? { holds: cell.holds, text: cell.text, line: number }
        : [];
    });
    this.texts = first.flatMap(({ holds, text, line }) =>
      holds === 'text' || (isUntyped && holds !== 'nothing') ? { cells: [text], line } : [],
    );
    this.numbers = first.flatMap(({ holds, text }) => (familyOf(holds) === 'float' ? text : []));
    const isText = columnOptions.type !== undefined && kindOf(columnOptions.type) === 'text';
    this.conversion = isText ? undefined : CellConversion.of(name, columnOptions, this.texts, this.options, isUntyped);
    const usual = usualFamily(first.map(({ holds }) => [holds, 1]));
    this.heldTo = options.ignore_errors && !isText && !this.conversion && usual !== 'text' ? usual : undefined;
    this.screened = columnOptions.nulls.length > 0 || this.conversion !== undefined || this.heldTo !== undefined;
  }

  put(cell: SheetCell, read: CellKind, reader: ValueReader, sink: RowSink): void {
    const { tally } = this;
    let holds = read;
    if (this.screened && !this.screen(cell, holds, reader, sink)) return;
    if (holds === 'text') {
      if (!this.hasText && !(this.hasText = !this.isMarker(cell))) holds = 'nothing';
    } else if (holds === 'integer' || holds === 'float' || holds === 'long') tally.numberFormats.count(reader.format);
    else if (holds === 'date' || holds === 'datetime' || holds === 'time') tally.dateFormats.count(reader.format);
    else if (holds === 'error' && !tally.remember('errors', cell.text())) holds = 'text';
    tally.count(holds, cell, reader.spelt);
    this.firstCode ??= reader.code;
    if (reader.spelt === undefined) sink.putBytes(this.position, cell.bytes, cell.start, cell.end);
    else sink.putText(this.position, reader.code ?? reader.spelt);
  }

  private isMarker(cell: SheetCell): boolean {
    if (cell.end - cell.start > LONGEST_MARKER) return false;
    return isMarker(unpadded(cell.text())) && this.tally.remember('markers', cell.text());
  }

  /** Applies the options to a cell. False where nothing more is to be done with it. */
  private screen(cell: SheetCell, holds: CellKind, reader: ValueReader, sink: RowSink): boolean {
    const text = valueText(reader, cell);
    if (this.columnOptions.nulls.some((marker) => marker === text || marker === reader.code)) return false;
    if (holds === 'error') return true;
    if (this.conversion) {
      const kept = this.conversion.take(holds, text, cell.row, reader.date1904);
      if (kept !== null) sink.putText(this.position, kept);
      else if (/\d/.test(text)) this.nulledValue ??= addressOf(cell);
      this.tally.count(holds, cell, text);
      return false;
    }
    if (!this.heldTo || familyOf(holds) === this.heldTo || (holds === 'text' && this.isMarker(cell))) return true;
    if (holds !== 'text' || !Number.isNaN(Number(text))) this.nulledValue ??= addressOf(cell);
    (this.nulled ??= { count: 0, value: excerpt(text), line: cell.row }).count++;
    return false;
  }

  /** The column as the cells so far show it. */
  settle(): SheetColumnPlan & { notices: Problem[]; learnt: RememberedColumn } {
    const { name, position, tally, columnOptions } = this;
    const firstCells = Object.fromEntries([...tally.kinds].map(([holds, first]) => [holds, addressOf(first)]));
    const formats = tally.numberFormats.all();
    const cells = {
      position,
      firstCells,
      codeFormats: [...new Set(formats.map(({ asCode, code = '' }) => (asCode ? code : '')))],
      hasFalseDates: formats.some(({ shows }) => shows !== 'number'),
      nulledValue: this.nulledValue,
    };
    const converted = this.conversion?.settle();
    const was = isTypeAsked(columnOptions) || columnOptions.as.length > 0 ? undefined : columnOptions.remembered.type;
    const fixed = columnOptions.type ?? (this.firstCode === undefined ? undefined : 'String');
    const own = converted?.reading ?? (fixed ? { type: fixed, nulls: [] } : readingFor(tally, was));
    const isText = own !== 'duration' && kindOf(own.type) === 'text';
    const isEmpty = converted ? isText && converted.learnt.type === undefined : ![...tally.kinds.keys()].some(isValue);
    const found = {
      reading: own === 'duration' ? { type: duration('ms'), nulls: [] } : own,
      notices: converted?.notices ?? (isText && !columnOptions.type ? this.whyText() : []),
      isEmpty,
      hasLong: tally.kinds.has('long'),
    };
    const held = recalled(name, was, found, { given: [], markers: [] });
    const { type } = held.reading;
    const notices = [...held.notices];
    if (this.nulled) notices.push({ kind: 'nulled-cells', column: name, ...this.nulled });
    const notation =
      converted?.reading.notation ?? (kindOf(type) === 'text' ? this.guess().readings[0]?.notation : undefined);
    const isKnown = !isTypeAsked(columnOptions) && (!isEmpty || was === typeName(type));
    const learnt = { name, type: isKnown ? typeName(type) : undefined, ...firstOf(converted?.learnt, notation) };

    if (kindOf(type) === 'text') {
      const reading = { ...held.reading, notation, neverMissing: this.options.missing_utf8_is_empty_string };
      return { ...cells, column: columnFor(name, reading), reading, notices, learnt };
    }
    const errors = tally.kinds.get('error');
    if (errors) {
      const values = [...tally.errors].slice(0, 7).map(excerpt);
      const fixes = [readAs(name, 'String')];
      notices.push({ kind: 'error-cells', column: name, count: errors.count, cell: addressOf(errors), values, fixes });
    }
    const nulls = [...tally.markers, ...tally.errors];
    if (kindOf(type) === 'duration') {
      const column = columnOf({ name, dtype: type });
      return { ...cells, column, reading: { type: 'String', nulls }, notices, learnt };
    }
    const reading = { ...held.reading, nulls: [...held.reading.nulls, ...nulls] };
    if (!converted) notices.push(...adviceOnNumbers(name, this.numbers, !tally.kinds.has('float')));
    const [format, dateFormat] = [tally.numberFormats.usual()?.code, tally.dateFormats.usual()?.dateCode];
    const column = {
      ...columnFor(name, reading),
      ...(format && { format }),
      ...(dateFormat && { dateFormat }),
      ...(kindOf(type) === 'float' && { decimals: decimalsOfFormat(format) }),
    };
    return { ...cells, column, reading, notices, learnt };
  }

  private whyText(): Problem[] {
    const mixed = mixedNotice(this.name, this.tally);
    if (mixed) return [mixed];
    if (this.firstCode !== undefined && !this.hasText) {
      const type = this.tally.kinds.has('float') ? 'Float64' : 'Int64';
      const fixes = [readAs(this.name, type)];
      return [{ kind: 'padded-codes', column: this.name, value: this.firstCode, fixes }];
    }
    return this.hasText ? adviceOnText(this.name, this.guess()) : [];
  }

  private guess(): Types {
    return (this.guessed ??= guessFrom(this.name, this.texts, { remembered: this.options.remembered }));
  }
}

/** From a column's text to canonical cells. workbook/prepare/frame.ts does the same in Polars. */
export function cellConverter({ column, reading }: SheetColumnPlan): (text: string | undefined) => Cell {
  const convert = converter(reading);
  if (column.kind !== 'duration') return convert;
  return (text) => {
    const clock = convert(text);
    return clock && isoDuration(clockMs(clock));
  };
}
