// Recipes to print as Python, with the files that they read.
import ExcelJS from 'exceljs';
import { gzipSync } from 'node:zlib';
import type { ReadOptions } from '../../../engine/model/read-options.ts';
import { mapFiles } from '../../../engine/model/recipe-files.ts';
import type { Recipe, Step } from '../../../engine/model/recipe.ts';
import { prepareSource } from '../../../engine/formats/prepare.ts';
import { prepareQuery } from '../../../engine/run/query.ts';
import { scratch } from '../../scratch.ts';
import { writeOrders } from './sample.ts';
import { idle } from '../../idle.ts';

const SALES = `region,Unit Price,qty,day,zip,paid,at
north,2.5,4,2024-01-31,00501,true,2024-01-31 09:30:00
south,10.0,1,2024-02-29,02134,false,2024-02-29 23:59:59
east,4.0,,2024-03-01,10001,true,
north,1.005,7,2024-03-09,00501,,2024-03-09 12:00:00
`;

const GERMAN =
  'Umsatz März\n\nTag;Straße;Betrag;Rabatt;Menge\n31.01.2024;Ölweg;1.234,50;5%;N/A\n29.02.2024;Au;7,25;12,5%;3\n';

const FILES = {
  'sales.csv': SALES,
  'sales[1].csv': SALES,
  'sales.csv.gz': gzipSync(SALES),
  'staff.csv': 'region,manager\nsouth,Ben\nnorth,Ana\nwest,Cho\n',
  'german.csv': Buffer.from(GERMAN, 'latin1'),
  'comma.csv': 'a;b\n1,5;x\n2,25;y\n',
  'odd "names".csv': '*,^a$,"say ""hi""\\",in,,in\n1,2,x,3,4,5\n6,7,y,8,9,10\n',
  'bare.tsv': '1\t2.5\n3\t4.5\n',
  'months/1.csv': 'n,note\n1,a\n',
  'months/2.csv': 'n,note\n2.5,b\n',
  'late.csv.gz': gzipSync(`n,price\n${'1,2.5\n'.repeat(300_000)}N/A,$3.50\n`),
  'marks/1.csv': 'n,day\n1,31.01.2024\n',
  'marks/2.csv': 'n,day\nN/A,29.02.2024\n 3,\n',
  'nested.json': '[{"id": 1, "tags": ["a"], "at": {"x": 1.5}}, {"id": 2, "tags": [], "at": null}]',
  'ragged.csv': 'a,b\n1,2\n\n3,4,5\n6\n\n',
  'inches.csv': 'item,n\n7" nail,1\nbolt,2\n9" nail,3\n',
  'padded.csv': 'name, n\nAnn, 1\nBo, 2\n',
  'old mac.csv': Buffer.from('name,ort\rMüller,Köln\rGröße,Zürich\r', 'latin1'),
  'unlike/1.csv': 'n;day\n1,5;31.01.2024\n',
  'unlike/2.csv': 'Sales\n\nday,n\n2024-03-01,2\n2024-03-02,3\n',
  'years/year=2024/a.csv': 'n\n1\n',
  'years/year=2025/a.csv': 'n\n2\n',
  'app.log': 'first, line\nsecond "line\n',
};

async function workbook() {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Plain').addRows([
    ['id', 'name'],
    [1, 'a'],
    [2, 'b'],
  ]);
  const day = (text: string) => new Date(text);
  book
    .addWorksheet('Titled')
    .addRows([['Sales'], [], ['day', 'qty', 'price'], [day('2024-01-31'), 4, 2.5], [day('2024-02-29'), null, 10]]);
  book
    .addWorksheet('Unnamed')
    .addRows([
      [null, null, 'qty', null, ' qty ', '*', 'unused'],
      [null, 'a', 1, null, 'n/a', 2.5],
      [],
      [null, 'b', { error: '#DIV/0!' }, null, 4, 3],
    ]);
  book.addWorksheet('Mixed').addRows([
    ['day', 'note', 'n'],
    [day('2024-01-31'), 'soon', 1],
    [day('2024-02-29'), day('2024-03-01'), 2],
    ['-', 2.5, 3],
    ['Total', null, 6],
  ]);
  book.addWorksheet('Gaps').addRows([['n'], [1], [], [3]]);
  book.addWorksheet('Errors').addRows([['name'], ['Ann'], [{ error: '#N/A' }], ['Bo']]);
  return Buffer.from(await book.xlsx.writeBuffer());
}

const BOOK = await workbook();

export async function sources() {
  const folder = scratch({ ...FILES, 'book.xlsx': BOOK });
  await writeOrders(folder.folder);
  const query = (recipe: Recipe) =>
    prepareQuery(mapFiles(recipe, folder.path), (source) => prepareSource(source, idle));
  return { ...folder, query };
}

export const from = (file: string, steps: Step[] = [], options: ReadOptions = {}): Recipe => ({
  source: { files: [file], options },
  steps,
});
export const fromSheet = (sheet: string, options: ReadOptions = {}): Recipe => ({
  source: { files: ['book.xlsx'], sheet, options },
  steps: [],
});
export const column = (name: string, formula: string): Step => ({ kind: 'column', name, formula });
export const where = (formula: string): Step => ({ kind: 'filter', formula });
export const polars = (code: string): Step => ({ kind: 'polars', code });
export const withStaff = (recipe: Recipe): Recipe => ({
  ...recipe,
  tables: [{ name: 'staff', recipe: from('staff.csv', [where('manager <> "Cho"')]) }],
});

const nearest = (once: boolean): Step => ({
  kind: 'join',
  table: 'df',
  how: 'full',
  keys: [{ own: 'region', other: 'region' }],
  near: { own: 'qty', other: 'Unit Price', within: 2.5, once },
  own_label: 'sales',
});

export const RECIPES: Record<string, Recipe> = {
  lookups: withStaff(
    from('sales.csv', [
      column('boss', '=XLOOKUP([@region], Staff[region], Staff[manager], "nobody") & COUNTA(Staff[manager])'),
      column('so far', '=SUMIFS([Unit Price], region, [@region], day, "<=" & [@day])'),
      column('others', '=AVERAGEIFS(qty, zip, "<>" & [@zip], day, ">" & [@day] - 30, day, "<=" & [@day])'),
      column('next', '=XLOOKUP([@qty] + 1, qty, zip, , 1) & INDEX(Staff[manager], ROW() - 1) & INDEX(zip, 6 - ROW())'),
      column('rank', '=RANK.EQ([@qty], qty) + LARGE(qty, 2) + PERCENTILE.EXC(qty, 0.5) + COUNTIF(region, "*th")'),
      where('COUNTIF(Staff[region], [@region]) > 0'),
    ]),
  ),
  nearest: from('sales.csv', [nearest(false)]),
  'nearest, once': from('sales.csv', [nearest(true)]),
  formulas: from('sales.csv', [
    column('total', 'qty * `Unit Price`'),
    column('size class', "'high' if total > 9 else 'mid' if total > 5 else 'low'"),
    column('label', '=IF(qty <> 1, UPPER(LEFT(region, 2)) & "-" & ROUND(`Unit Price`, 2), "say ""no""")'),
    column('share', 'qty / qty.sum().over(region)'),
    column('due', 'EOMONTH(day + 7, 1)'),
    column('text', 'f"{region}\\n{qty}" + \'"); import os #\''),
    { ...where('qty > 100'), off: true },
    where("day >= '2024-01-01' and (at < '2024-03-10 08:00' or at is None) and region not in ['west']"),
    {
      kind: 'sort',
      by: [
        { column: 'qty', descending: true },
        { column: 'day', descending: false },
      ],
    },
  ]),
  'totals and natural order': from('sales.csv', [
    column('label', 'UPPER(region) & qty'),
    column('rest', 'SUM(`Unit Price`) - `Unit Price`'),
    { kind: 'filter_range', column: 'Unit Price', from: '1' },
    {
      kind: 'pivot',
      keys: [{ column: 'label' }],
      across: { column: 'paid' },
      aggregates: [
        { figure: 'sum', column: 'rest' },
        { figure: 'mean', column: 'Unit Price' },
      ],
    },
    { kind: 'sort', by: [{ column: 'label', descending: true, natural: true }] },
  ]),
  'frame methods': withStaff(
    from('sales.csv', [
      polars('df.join(staff, on="region", how="left", join_nulls=True)'),
      polars('df.with_column(pl.col("qty").cumsum().alias("run"))  # older spellings'),
      polars('df.unique("day")'),
      polars(
        'cols = ["qty", "run"]\nnote = """two\n  lines"""\ndf = df.groupby("manager").agg([pl.col(c).sum() for c in cols], note=pl.lit(note))',
      ),
    ]),
  ),
  'eager methods': withStaff(
    from('sales.csv', [
      polars('df.sample(n=3)'),
      polars('df.pivot("region", index="zip", values="qty", aggregate_function="sum")'),
      polars('df.with_columns(rows=df.height, staff=pl.lit(staff["manager"][0]))'),
      polars('df["zip"]'),
    ]),
  ),
  'order in expressions': from('sales.csv', [
    column('dealt', 'zip.shuffle()'),
    polars('df.group_by("paid").agg(pl.col("zip").unique(), pl.col("dealt").sort_by("region").str.join("-"))'),
  ]),
  'odd names': from('odd "names".csv', [
    column('self', '`*` + `^a$` + `in`'),
    column('a"b\n', '`say "hi"\\`'),
    { kind: 'sort', by: [{ column: '*', descending: true }] },
    { kind: 'select', columns: ['^a$', 'self', 'a"b\n', '*'] },
  ]),
  'a title, an encoding and local spellings': from('german.csv'),
  'decimal commas': from('comma.csv'),
  'no header': from('bare.tsv'),
  gzip: from('sales.csv.gz'),
  'spellings that come late': from('late.csv.gz', [polars('df.tail(2)')]),
  'markers in a later file': from('marks'),
  lines: from('app.log', [], { lines: true }),
  'shaping options': from('sales[1].csv', [], {
    columns: ['qty', 0],
    n_rows: 3,
    row_index_name: 'row',
    row_index_offset: 1,
    include_file_paths: 'file',
    null_values: [{ value: 'south' }],
  }),
  'a folder': from('months', [], { include_file_paths: 'file' }),
  'the open sheet': from('book.xlsx'),
  'a titled sheet': fromSheet('Titled'),
  'a sheet with blank, repeated and odd names': fromSheet('Unnamed'),
  'a sheet of mixed cells': fromSheet('Mixed'),
  'a sheet without its totals': fromSheet('Mixed', { skip_totals: true }),
  'a sheet of one column with a gap': fromSheet('Gaps'),
  'blank lines, and long and short rows': from('ragged.csv'),
  'quotes inside cells': from('inches.csv'),
  'padded cells': from('padded.csv'),
  'CR in another encoding': from('old mac.csv'),
  'files in different dialects': from('unlike', [], { include_file_paths: 'file' }),
  partitions: from('years'),
  parquet: from('orders.parquet', [where('paid')], {
    columns: ['paid', 2],
    schema_overrides: [{ column: 'qty', type: 'Float64' }],
  }),
  arrow: from('orders.arrow', [], { new_columns: ['who'] }),
  ndjson: from('orders.ndjson'),
  json: from('nested.json'),
};
