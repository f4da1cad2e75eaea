/** exceljs's streaming writer alone, which leaves its readers and their libraries out of the build. */
declare module 'exceljs/lib/stream/xlsx/workbook-writer.js' {
  import type { Readable } from 'node:stream';
  import { stream, type Style } from 'exceljs';

  /** With the members that exceljs's own types leave out. */
  export default class WorkbookWriter extends stream.xlsx.WorkbookWriter {
    protected zip: { append(part: Readable, entry: { name: string }): void };
    protected styles: { addStyleModel(style: Partial<Style>): number };
    protected _definedNames: { model: { name: string; ranges: string[]; localSheetId: number }[] };
  }
}
