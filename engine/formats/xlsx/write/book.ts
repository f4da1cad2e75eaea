// exceljs makes the workbook, its styles and all of a sheet but the rows below its header.
import { once } from 'node:events';
import { PassThrough, type Writable } from 'node:stream';
import type { Style } from 'exceljs';
import WorkbookWriter from 'exceljs/lib/stream/xlsx/workbook-writer.js';
import { columnLetters } from '../../../model/areas.ts';
import { escaped } from './cells.ts';

/** Higher levels take twice as long. A large output buffer lets zlib's thread work without waiting for this one. */
const ZLIB = { level: 2, chunkSize: 2 ** 20 };
export const BOLD = { size: 11, name: 'Calibri', family: 2, scheme: 'minor', bold: true } as const;
const HEADER: Partial<Style> = { font: BOLD, border: { bottom: { style: 'thin' } } };

export interface SheetLayout {
  name: string;
  widths: number[];
  /** The header's cells, if there is one. */
  header?: string[];
}

export interface OpenSheet {
  /** Adds rows of XML, no faster than they can be zipped. */
  write(xml: Buffer): Promise<void>;
  /** The header's filter reaches down to this row. */
  close(lastFiltered: number): void;
}

export class Book extends WorkbookWriter {
  readonly #signal: AbortSignal;
  #part = new PassThrough();
  #sheets = 0;

  constructor(stream: Writable, signal: AbortSignal) {
    super({ stream, useStyles: true, useSharedStrings: false, zip: { zlib: ZLIB } });
    this.creator = this.lastModifiedBy = 'Skimsheet';
    // exceljs's own list notes each cell of a name's range.
    this._definedNames = { model: [] };
    this.#signal = signal;
  }

  /** A sheet calls this for a place to write to. exceljs's own has no way to make a writer wait. */
  protected _openStream(name: string) {
    const part = (this.#part = new PassThrough());
    this.zip.append(part, { name });
    return {
      write: (xml: string | { toBuffer(): Buffer }) => part.write(typeof xml === 'string' ? xml : xml.toBuffer()),
      end: () => part.end(),
      pause() {},
    };
  }

  styleId(style: Partial<Style>): number {
    return this.styles.addStyleModel(style);
  }

  openSheet({ name, widths, header }: SheetLayout): OpenSheet {
    const sheet = this.addWorksheet(name, {
      // exceljs leaves out a column of this width.
      properties: { defaultColWidth: 9 },
      views: header ? [{ state: 'frozen', ySplit: 1 }] : [],
    });
    const [part, localSheetId] = [this.#part, this.#sheets++];
    sheet.columns = widths.map((width) => ({ width }));
    const first = sheet.getRow(1);
    header?.forEach((title, at) => {
      // Only an inline string tells a reader to keep the spaces at its ends.
      const text = escaped(title);
      const value = /^\s|\s$|\n/.test(title) ? { richText: [{ text }] } : text;
      Object.assign(first.getCell(at + 1), { value, style: HEADER });
    });
    // Even an empty row opens the sheet's data.
    first.commit();
    return {
      write: async (xml) => void (part.write(xml) || (await once(part, 'drain', { signal: this.#signal }))),
      close: (lastFiltered) => {
        if (header) {
          const last = columnLetters(widths.length - 1);
          sheet.autoFilter = `A1:${last}${lastFiltered}`;
          const ranges = [`'${name.replaceAll("'", "''")}'!$A$1:$${last}$${lastFiltered}`];
          this._definedNames.model.push({ name: '_xlnm._FilterDatabase', ranges, localSheetId });
        }
        sheet.commit();
      },
    };
  }
}
