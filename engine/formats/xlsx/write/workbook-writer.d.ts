/** exceljs's streaming writer alone, which leaves its readers and their libraries out of the build. */
declare module 'exceljs/lib/stream/xlsx/workbook-writer.js' {
  import { stream } from 'exceljs';
  export default stream.xlsx.WorkbookWriter;
}
