// The header and first 20 rows of every sheet, through exceljs's streaming reader.
import ExcelJS from 'exceljs';

const sheets = [];
for await (const sheet of new ExcelJS.stream.xlsx.WorkbookReader(process.argv[2], { styles: 'cache' })) {
  const rows = [];
  for await (const { values } of sheet) {
    rows.push(values.slice(1).map((cell) => (cell instanceof Date ? cell.toISOString().slice(0, 10) : cell)));
    if (rows.length > 20) break;
  }
  sheets.push(rows);
}
console.log(JSON.stringify(sheets));
