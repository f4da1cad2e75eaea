// Files as people and programs save them: where the table is, and how it is cut.
import { expect, test } from 'vitest';
import type { Cell } from '../../../../engine/model/column.ts';
import { head, read } from './reading.ts';

/** Names and cells are joined by `|`, and null is `∅`. */
type Case = [title: string, text: string, lines: string[], notices?: string[]];

const shown = (cells: Cell[]) => cells.map((cell) => cell ?? '∅').join('|');
const TITLES = ['skipped-titles'];
const TRIMMED = ['trimmed-spaces'];
const RARE = ['guessed-separator'];
const GUESSED = ['guessed-header'];

const SEPARATORS: Case[] = [
  ['semicolons among decimal commas', '1,5;2,5\n3,5;4,25\n', ['column_1|column_2', '1.5|2.5', '3.5|4.25'], GUESSED],
  ['tabs among commas', 'name\ttags\nAnn\ta,b,c\nBo\td,e,f\n', ['name|tags', 'Ann|a,b,c', 'Bo|d,e,f']],
  ['commas in the names too', 'name, first;sum, net\nLee, Ann;1,5\n', ['name, first|sum, net', 'Lee, Ann|1.5']],
  ['a sep= line', 'sep=|\r\na|b\r\n1|x,y\r\n', ['a|b', '1|x,y']],
  ['colons', 'name:age\nAnn:31\nBo:45\n', ['name|age', 'Ann|31', 'Bo|45'], RARE],
  [
    'accounts',
    'root:x:0:/root\nbin:x:1:/bin\n',
    ['column_1|column_2|column_3|column_4', 'root|x|0|/root', 'bin|x|1|/bin'],
    [...RARE, ...GUESSED],
  ],
  ['spaces', 'name age\nAnn 31\n"Bo Li" 45\n', ['name|age', 'Ann|31', 'Bo Li|45'], RARE],
  ['aligned columns', '  x     y\n  1  2.50\n 10 13.25\n', ['x|y', '1|2.5', '10|13.25'], RARE],
  ["NumPy's text", '# x y\n1.5 2.5\n3.5 4.5\n', ['x|y', '1.5|2.5', '3.5|4.5'], RARE],
  ['a space after each comma', 'id, name\n1, "Lee, Ann"\n2, Bo\n', ['id|name', '1|Lee, Ann', '2|Bo'], TRIMMED],
  ['spaces that only the values have', 'a,b\n1, x\n2, y\n3, z\n4, w\n', ['a|b', '1| x', '2| y', '3| z', '4| w']],
  ['single quotes', "'id','name'\n1,'Lee, Ann'\n2,'it''s'\n", ['id|name', '1|Lee, Ann', "2|it's"]],
  [
    'apostrophes that are text',
    "id,name\n1,'Tis\n2,'Bloodgood'\n3,Bo\n",
    ['id|name', "1|'Tis", "2|'Bloodgood'", '3|Bo'],
  ],
  ['a quoted variety', "id,name\n1,Oak\n2,'Bloodgood'\n3,Elm\n", ['id|name', '1|Oak', "2|'Bloodgood'", '3|Elm']],
  ['backslash escapes', 'id,note\n1,"say \\"hi\\", go"\n2,\\N\n', ['id|note', '1|say "hi", go', '2|\\N']],
  ['Windows folders', 'id,path\n1,"C:\\tmp\\"\n2,"D:\\"\n', ['id|path', '1|C:\\tmp\\', '2|D:\\']],
  ['JSON in a cell', 'id,doc\n1,"{""a"":""\\""x\\""""}"\n', ['id|doc', '1|{"a":"\\"x\\""}']],
  ['Hive output', '1\x01Ann\n2\x01Bo\n', ['column_1|column_2', '1|Ann', '2|Bo'], GUESSED],
  ['a TPC table', '1|Ann|\n2|Bo|\n', ['column_1|column_2', '1|Ann', '2|Bo'], GUESSED],
  ['psql output', ' id | name \n----+------\n  1 | Ann\n  2 | Bo\n', ['id|name', '1|Ann', '2|Bo'], TRIMMED],
  ['sqlcmd output', 'id,name\n--,----\n1,Ann\n', ['id|name', '1|Ann']],
  ['CR alone', 'a,b\r1,2\r', ['a|b', '1|2']],
  ['a doubled CR', 'a,b\r\r\n1,2\r\r\n', ['a|b', '1|2']],
  ['a header alone', 'a;b;c', ['a|b|c']],
];

const ONE_COLUMN: Case[] = [
  ['names with spaces', 'full name\nAnn Lee\nBo Li\n', ['full name', 'Ann Lee', 'Bo Li']],
  ['names with commas', 'name\nLee, Ann\nLi, Bo\n', ['name', 'Lee, Ann', 'Li, Bo']],
  ['decimal commas', 'price\n1,5\n2,25\n', ['price', '1.5', '2.25']],
  ['times', '12:30\n13:45\n', ['column_1', '12:30:00', '13:45:00'], GUESSED],
  ['datetimes', 'seen at\n2024-04-25 12:30:00\n', ['seen at', '2024-04-25 12:30:00']],
  [
    'links',
    'https://a.example/x\nhttps://b.example/y\n',
    ['column_1', 'https://a.example/x', 'https://b.example/y'],
    GUESSED,
  ],
  ['addresses', 'ann@a.example\nbo@b.example\n', ['column_1', 'ann@a.example', 'bo@b.example'], GUESSED],
  ['phones', '+49 30 1234\n+49 40 5678\n', ['column_1', '+49 30 1234', '+49 40 5678'], GUESSED],
  [
    'streets',
    'home street address\n12 Main St\n9 Elm Rd\n7 Old Mill Lane\n',
    ['home street address', '12 Main St', '9 Elm Rd', '7 Old Mill Lane'],
  ],
  ['numbered labels', 'product name\nWidget 1\nWidget 2\n', ['product name', 'Widget 1', 'Widget 2']],
  ['words', 'apple\nkiwi\n', ['apple', 'kiwi'], GUESSED],
  ['colours', '#ff0000\n#00ff00\n', ['#ff0000', '#00ff00'], GUESSED],
  ['blank lines between values', '\nqty\n1\n\n3\n\n\n', ['qty', '1', '∅', '3']],
  ['a title', 'Stock report\n\nqty\n1\n2\n', ['qty', '1', '2'], TITLES],
];

const TOPS: Case[] = [
  ['a padded title', 'Sales 2024,,\n,,\nid,name,qty\n1,Ann,2\n', ['id|name|qty', '1|Ann|2'], TITLES],
  ['a title on two columns', 'Sales,\nname,qty\nAnn,2\n', ['name|qty', 'Ann|2'], TITLES],
  ['a title on text', 'Staff list\nname,city\nAnn,Oslo\nBo,Rome\n', ['name|city', 'Ann|Oslo', 'Bo|Rome'], TITLES],
  [
    'a title with a comma, on text',
    'Staff, March\n\nwho,where,what\nAnn,Oslo,x\nBo,Rome,y\n',
    ['who|where|what', 'Ann|Oslo|x', 'Bo|Rome|y'],
    TITLES,
  ],
  [
    'a bank statement',
    '"Konto:";"DE12 3456";\n"Von:";"01.04.2024";\n"Stand:";"1.234,56 EUR";\n\n"Tag";"Text";"Betrag";\n"25.04.2024";"Miete";"-1.200,00";\n',
    ['Tag|Text|Betrag', '2024-04-25|Miete|-1200.0'],
    TITLES,
  ],
  [
    'settings as wide as the table',
    'Device,X1\nRate,100\n\ntime,volts\n0.1,2.5\n0.2,2.6\n',
    ['time|volts', '0.1|2.5', '0.2|2.6'],
    TITLES,
  ],
  [
    'comments',
    '# made, by hand\n# 2024\na,b\n1,2\n# checked\n3,4\n',
    ['a|b', '1|2', '3|4'],
    [...TITLES, 'skipped-comments'],
  ],
  ['a comment on text', '# staff, all\nname,city\nAnn,Oslo\n', ['name|city', 'Ann|Oslo'], TITLES],
  ['a header that is a comment', '##v4\n#CHROM\tPOS\n1\t10\n', ['#CHROM|POS', '1|10'], TITLES],
  [
    'a summary',
    'Item,,Sum\nStart,,10.5\nIn,,2\nEnd,,12.5\n\nDate,Text,Amount,Balance\n2024-04-25,Pay,2,12.5\n',
    ['Date|Text|Amount|Balance', '2024-04-25|Pay|2|12.5'],
    TITLES,
  ],
  ['more titles than rows', 'Report\nMade at 10:00\nx;y\n1;2\n', ['x|y', '1|2'], TITLES],
  ['words below a blank line', 'Name,Score\nAnn,ill\n\nBo,late\nCy,3\n', ['Name|Score', 'Ann|ill', 'Bo|late', 'Cy|3']],
  ['a column called #', '#,name\n1,Ann\n', ['#|name', '1|Ann']],
  ['rows that start with #', 'tag,uses\n#a,1\n#b,2\n', ['tag|uses', '#a|1', '#b|2']],
  [
    'grouped names',
    ',2023,,2024,\nshop,in,out,in,out\nA,1,2,3,4\nB,5,6,7,8\n',
    ['shop|2023 in|2023 out|2024 in|2024 out', 'A|1|2|3|4', 'B|5|6|7|8'],
    [...TITLES, 'joined-header'],
  ],
  ['years as names', 'Land,2022,2023\nPeru,15,17\nChad,20,31\n', ['Land|2022|2023', 'Peru|15|17', 'Chad|20|31']],
  ['dates as names', 'shop,2024-01-31,2024-02-29\nA,1,2\n', ['shop|2024-01-31|2024-02-29', 'A|1|2']],
  ['numbers as names', ',0,1\n0,0.5,0.25\n1,0.75,0.1\n', ['column_1|0|1', '0|0.5|0.25', '1|0.75|0.1']],
  ['sizes as names', 'item,36,38\nshirt,4,7\ncoat,0,2\n', ['item|36|38', 'shirt|4|7', 'coat|0|2'], GUESSED],
  [
    'years as data',
    'Ann,1990,2020\nBo,1985,2010\n',
    ['column_1|column_2|column_3', 'Ann|1990|2020', 'Bo|1985|2010'],
    GUESSED,
  ],
  ['text that repeats', 'Ann,Oslo\nBo,Oslo\n', ['column_1|column_2', 'Ann|Oslo', 'Bo|Oslo'], GUESSED],
  ['text that could be either', 'Ann,Oslo\nBo,Rome\n', ['Ann|Oslo', 'Bo|Rome'], GUESSED],
  ['numbered names', 'col1,col2\nfoo1,bar1\nfoo2,bar2\n', ['col1|col2', 'foo1|bar1', 'foo2|bar2']],
  ['a sparse first row', '1,,\n2,3,4\n5,6,7\n', ['column_1|column_2|column_3', '1|∅|∅', '2|3|4', '5|6|7'], GUESSED],
  [
    'a sparse first row of text',
    'Ann,,\nBo,3,4\nCy,6,7\n',
    ['column_1|column_2|column_3', 'Ann|∅|∅', 'Bo|3|4', 'Cy|6|7'],
    GUESSED,
  ],
  ["R's row names", '"x" "y"\n"1" 2.5 NA\n"2" 3.5 4\n', ['column_1|x|y', '1|2.5|∅', '2|3.5|4'], RARE],
  ["pandas' index", ',a\n0,x\n1,y\n', ['column_1|a', '0|x', '1|y']],
  ['blank and repeated names', 'a,,a, b \n1,2,3,4\n', ['a|column_2|a_duplicated_0|b', '1|2|3|4']],
  ['blank last names', 'a,b,,\n1,2,3,4\n5,6,7,8\n', ['a|b|column_3|column_4', '1|2|3|4', '5|6|7|8']],
  ['one name for many columns', 'id,,\n1,2,3\n4,5,6\n', ['id|column_2|column_3', '1|2|3', '4|5|6']],
  ['a blank line in the data', 'a,b\n1,x\n\nn/a,y\n3,z\n', ['a|b', '1|x', '∅|y', '3|z']],
];

const FLAWS: Case[] = [
  ['a short row', 'a,b,c\n1,2\n3,4,5\n', ['a|b|c', '1|2|∅', '3|4|5'], ['short-row']],
  ['long rows', 'a,b\n1,2,x\n3,4,y\n', ['a|b|column_3', '1|2|x', '3|4|y'], ['long-row']],
  [
    'long rows of text',
    'name,city\nAnn,Oslo,x\nBo,Rome,y\n',
    ['name|city|column_3', 'Ann|Oslo|x', 'Bo|Rome|y'],
    ['long-row'],
  ],
  ['separators at the ends', 'a,b,\n1,2,\n3,4,,\n', ['a|b', '1|2', '3|4']],
  ['blank and empty rows', 'a,b\n1,2\n\n  \n,\n3,4\n\x1a', ['a|b', '1|2', '∅|∅', '3|4'], ['empty-row']],
  ['quotes inside quotes', 'a,b\n1,"say "hi", go"\n2,"7" nail, long"\n', ['a|b', '1|say "hi", go', '2|7" nail, long']],
  ['quoted words', 'a,b\n1,"Red" or "blue"\n', ['a|b', '1|"Red" or "blue"']],
  ['a quote left open', 'a,b\n1,"x\n2,y\n3,"z"\n', ['a|b', '1|"x', '2|y', '3|z'], ['unclosed-quote']],
  ['a quote left open to the end', 'a,b\n1,"x\n2,y\n', ['a|b', '1|"x', '2|y'], ['unclosed-quote']],
  ['a cut inside a quote', 'a,b\n1,"x, y', ['a|b', '1|x, y'], ['unclosed-quote']],
  ['a start like zlib', 'x^2,y\n1,2\n', ['x^2|y', '1|2']],
];

test.each([...SEPARATORS, ...ONE_COLUMN, ...TOPS, ...FLAWS])('%s', async (_title, text, lines, notices = []) => {
  const { names, rows, kinds } = await read(text);
  expect([[names, ...rows].map(shown), kinds]).toEqual([lines, notices]);
});

test.each([
  '2024-04-25 12:00:01,123 INFO started\n2024-04-25 12:00:02,456 WARN slow, very\n',
  '10.0.0.1 - - [25/Apr/2024:12:00:01 +0000] "GET / HTTP/1.1" 200 5\n',
  'Apr 25 12:00:01 host cron[1]: ran\nApr 25 12:00:02 host sshd[2]: closed\n',
  '[2024-04-25T12:00:01Z] failed\n    at main (a.js:1:2)\n\n[2024-04-25T12:00:02Z] "again\n',
])('a log is one column of lines: %j', async (text) => {
  const { names, rows, detected } = await read(text);
  expect([names, rows.flat(), detected.lines]).toEqual([['line'], text.split('\n').slice(0, -1), true]);
});

test('a name that ends in .log makes lines only of what is not a table', async () => {
  expect((await head('started up\nshut down\n', {}, { name: 'app.log' })).names).toEqual(['line']);
  expect((await head('at,ms\n1,2\n', {}, { name: 'app.log' })).names).toEqual(['at', 'ms']);
});

test('rows that start with a time are not a log', async () => {
  expect((await head('2024-04-25 12:00:01 PM,5\n2024-04-25 12:00:02 PM,6\n')).types).toHaveLength(2);
});

test('titles stay visible, and what was detected reads the same table when given', async () => {
  const text = 'sep=;\nReport\n\nid;size\n1;2,5\n';
  const found = await read(text);
  expect(found.skipped).toEqual(['sep=;', 'Report', '']);
  expect(found.detected).toMatchObject({ separator: ';', skip_rows: 3, has_header: true, decimal_comma: true });
  expect((await read(text, found.detected)).rows).toEqual(found.rows);
  const commented = '# by hand\nReport\na,b\n1,2\n# checked\n';
  expect((await read(commented, (await head(commented)).detected)).rows).toEqual([['1', '2']]);
});

test.each([
  ['lists joined by pipes on one line', `7;shop;${'ab|'.repeat(30)}c;open;4;5;6;yes;no`, 9],
  ['pipes between decimal commas on one line', '1,5|2,5|3,5', 3],
  [
    'apostrophes inside apostrophes',
    "id,name,note\n1,Ann's,'won't leak, ever'\n2,hat,'warm, soft'\n3,cap,'it's red'\n",
    3,
  ],
  [
    'quoted cells between uneven spaces',
    'kind "a" "b"\nhat "x, 1" "z"\nold red cap "v, 2" "w"\nbig hat "s, 3" "t"\n',
    5,
  ],
])('the dialect is found with %s', async (_, text, width) => {
  expect((await head(text)).names).toHaveLength(width);
});
