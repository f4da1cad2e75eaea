import { afterEach, expect, test, vi } from 'vitest';
import { SheetStyle } from '../../../renderer/sheet/sheet-style.ts';
import { viewBook } from '../../engine/formats/workbook/books.ts';
import { SHEET, sheetXml, workbook, zip } from '../../engine/formats/xlsx/workbook.ts';

const ODS = zip({
  mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
  'content.xml': `<office:document-content><office:automatic-styles>
    <style:style style:name="c" style:family="table-column"><style:table-column-properties style:column-width="1.5in"/></style:style>
    </office:automatic-styles><office:body><office:spreadsheet><table:table table:name="S">
    <table:table-column table:style-name="c"/><table:table-row><table:table-cell office:value-type="float" office:value="1"/></table:table-row>
    </table:table></office:spreadsheet></office:body></office:document-content>`,
});
const XML_2003 = `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
  <Worksheet ss:Name="S"><Table><Column ss:Width="108"/><Row><Cell><Data ss:Type="Number">1</Data></Cell></Row></Table></Worksheet></Workbook>`;
const XLSX = workbook([], { [SHEET]: sheetXml([[1]], '<cols><col min="1" max="1" width="15"/></cols>') });

afterEach(() => void vi.unstubAllGlobals());

test('a width in digits follows the font, and one given as a length does not', async () => {
  vi.stubGlobal(
    'OffscreenCanvas',
    class {
      getContext = () => ({ measureText: ({ length }: string) => ({ width: length * 10 }) });
    },
  );
  const widthOf = async (file: Buffer | string) => new SheetStyle((await viewBook(file)).outline, []).columns.sizeOf(0);
  // An inch is 96 pixels, and 72 points.
  expect([await widthOf(ODS), await widthOf(XML_2003), await widthOf(XLSX)]).toEqual([144, 144, 150]);
});
