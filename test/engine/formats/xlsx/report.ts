// A workbook with every part that the Sheet view reads.
import { links, partsOf, SHEET, STRINGS, type Parts } from './workbook.ts';

const STYLES = `<styleSheet>
<numFmts><numFmt numFmtId="164" formatCode="0.0&quot; kg&quot;"/></numFmts>
<fonts>
  <font><sz val="11"/><name val="Calibri"/></font>
  <font><b/><i val="0"/><u val="double"/><sz val="16"/><color theme="0"/><name val="x&quot;;}"/></font>
  <font><color indexed="10"/></font>
</fonts>
<fills>
  <fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
  <fill><patternFill patternType="solid"><fgColor theme="4" tint="0.79998168889431442"/></patternFill></fill>
  <fill><patternFill patternType="solid"><fgColor rgb="red;background:url(x)"/></patternFill></fill>
</fills>
<borders>
  <border><left/><right/></border>
  <border><left style="thin"><color rgb="00C00000"/></left><bottom style="double"/><diagonal style="thin"><color rgb="FF00FF00"/></diagonal></border>
</borders>
<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>
<cellXfs>
  <xf/>
  <xf fontId="1" fillId="2"><alignment horizontal="center" vertical="center" wrapText="1" textRotation="135"/></xf>
  <xf numFmtId="164" borderId="1" fontId="2" fillId="3"/>
  <xf numFmtId="14"/>
</cellXfs>
<dxfs><dxf><font><b/></font><fill><patternFill patternType="solid"/></fill></dxf></dxfs>
</styleSheet>`;

const CELLS = `<worksheet>
<sheetViews><sheetView showGridLines="0"><pane xSplit="1" ySplit="3" state="frozen"/></sheetView></sheetViews>
<sheetFormatPr defaultRowHeight="15"/>
<cols><col min="1" max="2" width="20.5"/><col min="4" max="4" width="9" hidden="1"/></cols>
<sheetData>
<row r="1" ht="30" customHeight="1"><c r="A1" s="1" t="s"><v>0</v></c><c r="B1" s="1"/></row>
<row r="3"><c r="A3" t="s"><v>1</v></c><c r="B3" t="inlineStr"><is><t>kg</t></is></c><c r="C3" t="str"><v>day</v></c></row>
<row r="4"><c r="A4" t="s"><v>2</v></c><c r="B4" s="2"><f t="shared" si="0" ref="B4:B5">C4*$C$4&amp;"C4"</f><v>1.5</v></c><c r="C4" s="3"><v>45292</v></c></row>
<row r="5" hidden="1"><c r="A5" t="b"><v>1</v></c><c r="B5" s="2"><f t="shared" si="0"/><v>2.5</v></c><c r="C5" t="d"><v>2024-01-02T12:00:00</v></c></row>
<row r="6"><c r="A6" t="e"><v>#N/A</v></c><c r="B6"><f>_xlfn.CONCAT(A1)</f></c><c r="C6"><v>9007199254740993</v></c></row>
</sheetData>
<mergeCells><mergeCell ref="A1:C1"/></mergeCells>
</worksheet>`;

const corner = (name: string, column: number, row: number) =>
  `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>95250</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;

const DRAWING = `<xdr:wsDr>
<xdr:twoCellAnchor>${corner('from', 5, 1)}${corner('to', 9, 8)}
  <xdr:graphicFrame><xdr:cNvPr name="Chart 1"/><xdr:xfrm><a:ext cx="0" cy="0"/></xdr:xfrm><c:chart r:id="r1"/></xdr:graphicFrame>
</xdr:twoCellAnchor>
<xdr:oneCellAnchor>${corner('from', 0, 9)}<xdr:ext cx="952500" cy="190500"/>
  <xdr:pic><xdr:cNvPr descr="Logo"/><a:blip r:embed="r2"/></xdr:pic>
</xdr:oneCellAnchor>
</xdr:wsDr>`;

export const PNG = Buffer.from('\x89PNG\r\n', 'latin1');

export const REPORT: Parts = {
  ...partsOf([CELLS]),
  'xl/workbook.xml': `<workbook><sheets><sheet name="Ann's" r:id="r1"/></sheets><definedNames>
    <definedName name="_xlnm.Print_Area">'Ann''s'!$A$1:$C$6</definedName>
    <definedName name="Weights">'Ann''s'!$B$3:$B$5</definedName>
    <definedName name="Elsewhere">Other!$A$1:$A$2</definedName>
    <definedName name="Rate">0.2</definedName></definedNames></workbook>`,
  'xl/_rels/workbook.xml.rels': links(['worksheet', 'worksheets/sheet1.xml'], ['theme', 'theme/theme1.xml']),
  'xl/theme/theme1.xml': `<a:theme><a:clrScheme><a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1>
    <a:lt1><a:srgbClr val="FFFFFE"/></a:lt1><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:clrScheme></a:theme>`,
  'xl/styles.xml': STYLES,
  [SHEET]: CELLS,
  [STRINGS]: `<sst><si><t>&lt;b&gt;Title</t></si><si><t>item</t></si>
    <si><r><t>m</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r><rPh><t>no</t></rPh></si></sst>`,
  'xl/worksheets/_rels/sheet1.xml.rels': links(
    ['comments', '../comments1.xml'],
    ['threadedComment', '../threads.xml'],
    ['drawing', '../drawings/drawing1.xml'],
    ['table', '../tables/table1.xml'],
    ['pivotTable', '../pivot.xml'],
  ),
  'xl/comments1.xml': `<comments><authors><author>Ann</author></authors><commentList>
    <comment ref="B4" authorId="0"><text><r><t>Weighed </t></r><r><t>twice</t></r></text></comment>
    <comment ref="A3" authorId="0"><text><t>[Threaded comment]</t></text></comment></commentList></comments>`,
  'xl/threads.xml':
    '<ThreadedComments><threadedComment ref="A3"><text>Why?</text></threadedComment></ThreadedComments>',
  'xl/tables/table1.xml': `<table displayName="Parcels" ref="A3:C6" totalsRowCount="1"><autoFilter ref="A3:C5"/>
    <tableStyleInfo name="TableStyleMedium2" showRowStripes="1"/></table>`,
  'xl/pivot.xml': '<pivotTableDefinition name="Sums"><location ref="H20:J25" firstDataRow="2"/></pivotTableDefinition>',
  'xl/drawings/drawing1.xml': DRAWING,
  'xl/drawings/_rels/drawing1.xml.rels': links(['chart', '../charts/chart1.xml'], ['image', '../media/a.png']),
  'xl/charts/chart1.xml': `<c:chartSpace><c:title><a:p><a:t>Sales</a:t></a:p></c:title>
    <c:plotArea><c:title><a:t>axis</a:t></c:title></c:plotArea></c:chartSpace>`,
  'xl/media/a.png': PNG,
};
