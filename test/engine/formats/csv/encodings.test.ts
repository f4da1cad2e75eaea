import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { head, read, whole } from './reading.ts';

const table = (words: string[]) => `id,name\n${words.map((word, at) => `${at},${word}\n`).join('')}`;

test.each([
  ['windows-1252', 'Müller'],
  ['windows-1252', '£5 each|20 °C|it’s “fine”'],
  ['windows-1252', 'Søren|García|François|Åsa|Zoë'],
  ['windows-1252', 'São Paulo|Conceição|à vista'],
  ['windows-1252', 'Søren|García'],
  ['windows-1252', 'ÉCOLE|Größe|m²|Þór'],
  ['windows-1250', 'Łódź|Kraków|Gdańsk|Białystok'],
  ['windows-1250', 'Dvořák|Plzeň|České Budějovice'],
  ['windows-1250', 'Győr|Pécs|Hódmezővásárhely|Gyűrű'],
  ['iso-8859-2', 'Śliwa|Świdnica|Wąsik|Dąbrowa Górnicza|Źrebiec|Oświęcim'],
  ['windows-1254', 'İstanbul|Şanlıurfa|Muğla'],
  ['windows-1257', 'Rīga|Liepāja|Jēkabpils|Ķekava'],
  ['windows-1251', 'Москва|Иванов Пётр'],
  ['windows-1251', 'Київ|Львів|Харків'],
  ['koi8-r', 'Москва|Иванов Петр|оплата товара'],
  ['cp866', 'Москва|Иванов Петр|оплата товара'],
  ['windows-1253', 'Αθήνα|Θεσσαλονίκη|Πάτρα'],
  ['windows-1255', 'ירושלים|תל אביב|חיפה'],
  ['windows-1256', 'القاهرة|الرياض|بيروت'],
  ['windows-874', 'กรุงเทพมหานคร|เชียงใหม่|ขอนแก่น'],
  ['shift_jis', '東京|大阪|山田太郎'],
  ['euc-jp', '東京のみかん|大阪のりんごです'],
  ['gbk', '北京|上海|张伟|王芳'],
  ['gbk', '张三|李四'],
  ['big5', '台北|高雄|陳小明|中華電信'],
  ['euc-kr', '서울|부산|김민수'],
  ['cp850', 'Müller|Köln|Straße'],
])('%s is told from a few cells: %s', async (encoding, words) => {
  const found = await head(iconv.encode(table(words.split('|')), encoding));
  expect(found.rows.map(([, name]) => name).join('|')).toBe(words);
  expect(found.kinds).toEqual(['guessed-encoding']);
});

test.each([
  ['windows-1251', 'МОСКВА|ИВАНОВА|ОПЛАТА УСЛУГ'],
  ['shift_jis', 'ﾔﾏﾀﾞ ﾀﾛｳ|ｽｽﾞｷ ﾊﾅｺ'],
  ['windows-1252', '12 €|3 €'],
  ['macintosh', 'Müller|café crème|Zürich'],
])('where a few cells may mislead, %s is offered with a preview: %s', async (encoding, words) => {
  const [notice] = (await head(iconv.encode(table(words.split('|')), encoding))).notices;
  expect(notice).toMatchObject({
    kind: 'guessed-encoding',
    previews: expect.arrayContaining([{ encoding, text: words.replaceAll('|', ', ') }]),
  });
});

test('a few curly quotes in a long English survey are Western', async () => {
  const answers = Array.from({ length: 900 }, (_, at) => (at % 300 === 7 ? 'I don’t know' : `Answer ${at % 5}`));
  const found = await head(iconv.encode(table(answers), 'windows-1252'));
  expect([found.rows[7], found.said]).toEqual([
    ['7', 'I don’t know'],
    'The text is not UTF-8, and is read as Western (windows-1252).',
  ]);
});

test.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf8'])('%s is read with its mark', async (encoding) => {
  const found = await read(iconv.encode(table(['山😀']), encoding, { addBOM: true }));
  expect([found.names, found.rows, found.kinds]).toEqual([['id', 'name'], [['0', '山😀']], []]);
  expect(found.table.written).toMatchObject({ encoding, bom: true });
});

test.each(['utf-16le', 'utf-16be'])('%s is read without a mark', async (encoding) => {
  expect((await head(iconv.encode(table(['山田']), encoding))).rows).toEqual([['0', '山田']]);
});

const LONG = `id,name\n${'1,plain text of some length\n'.repeat(6000)}`;

test('a file that is ASCII at first may prove to be in another encoding', async () => {
  const bytes = iconv.encode(`${LONG}2,Müller\n`, 'windows-1252');
  for (const content of [bytes, gzipSync(bytes)]) {
    const { rows, table } = await whole(content);
    expect([rows.at(-1), table.written?.encoding]).toEqual([['2', 'Müller'], 'windows-1252']);
  }
});

test('stray bytes in UTF-8 spoil nothing else, and their line is named', async () => {
  const { rows, said } = await whole(
    Buffer.concat([Buffer.from(`${LONG}2,山\n`), Buffer.from('3,caf\xe9\n', 'latin1')]),
  );
  expect(rows.slice(-2).flat()).toEqual(['2', '山', '3', 'caf\ufffd']);
  expect(said).toContain('line 6,003');
});

test('a given encoding is held to', async () => {
  const bytes = Buffer.from('a\nb\ncr\xeape\n', 'latin1');
  await expect(head(bytes, { encoding: 'UTF-8' })).rejects.toThrow('Line 3 of “in.csv” is not valid UTF-8');
  await expect(head(bytes, { encoding: 'klingon' })).rejects.toThrow('not a known encoding');
  expect((await read(bytes, { encoding: 'utf8-lossy' })).rows[1]).toEqual(['cr\ufffdpe']);
  expect((await read(bytes, { encoding: 'cp1251' })).rows[1]).toEqual(['crкpe']);
});

test('letters that Western and Central European encodings share count as Western', async () => {
  const text =
    'Buchungstag;Verwendungszweck;Referenz;Betrag\n1;Miete Büro;RE-001;1\n2;Acme;re-002 ;2\n3;Gebühr;;3\n4;Bolt;RE-003;4\n5;Bolt;RE-004;4\n6;Zinsen;;1\n7;Müller;RE-009;5\n8;Storno;RE-010;\n';
  const [notice] = (await head(iconv.encode(text, 'windows-1252'))).notices;
  expect(notice).toMatchObject({ kind: 'guessed-encoding', encoding: 'windows-1252' });
});
