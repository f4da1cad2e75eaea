// What LibreOffice cannot answer: the examples and the rules in Excel's documentation.
import { expect, test } from 'vitest';
import { pasted, tableOf, withStep } from '../../steps/tables.ts';

const TABLE = pasted("text;word;n\nLittle red Riding Hood's red hood;red;2\nSocrates;r;-1\n;x;0\n", ';');

const HOLIDAYS = pasted('day,name\n2012-12-04,b\n2012-11-22,a\n,none\n2013-01-21,c\n');

async function cellsOf(formula: string) {
  const { rows } = await tableOf(withStep(TABLE, { kind: 'column', name: 'x', formula: `=${formula}` }, HOLIDAYS));
  return rows.slice(1).map((row) => row.at(-1));
}

test.each([
  ['TEXTBEFORE(text, "red")', 'Little '],
  ['TEXTBEFORE(text, "Red")', null],
  ['TEXTBEFORE(text, "Red", 1, 1)', 'Little '],
  ['TEXTBEFORE(text, "red", 2)', "Little red Riding Hood's "],
  ['TEXTBEFORE(text, "red", -2)', 'Little '],
  ['TEXTBEFORE(text, "red", 3)', null],
  ['TEXTBEFORE(text, "red", 1000)', null],
  ['TEXTBEFORE(text, "")', ''],
  ['TEXTBEFORE("abc", "", -1)', 'abc'],
  ['TEXTBEFORE("Socrates", " ",,,1)', 'Socrates'],
  ['TEXTBEFORE("Marcus Aurelius", " ", 1, 0, 1)', 'Marcus'],
  ['TEXTBEFORE("a.b", ".")', 'a'],
  ['TEXTAFTER(text, "red")', " Riding Hood's red hood"],
  ['TEXTAFTER(text, "red", 2)', ' hood'],
  ['TEXTAFTER(text, "red", -2)', " Riding Hood's red hood"],
  ['TEXTAFTER(text, "basket",,,,"none")', 'none'],
  ['TEXTAFTER("abc", "")', 'abc'],
  ['TEXTAFTER("abc", "", -1)', ''],
  ['TEXTAFTER("Socrates", " ", 1, 0, 1)', ''],
  ['TEXTAFTER("Socrates", " ", -1, 0, 1)', 'Socrates'],
  ['TEXTAFTER("a-b/c", {"/", "-"}, 2)', 'c'],
  ['TEXTAFTER("a" & CHAR(10) & "b", CHAR(10))', 'b'],
  ['TEXTSPLIT("Dakota Lennon Sanchez", " ")', '["Dakota","Lennon","Sanchez"]'],
  ['TEXTSPLIT("Do. Or do not. -Yoda", {".", "-"})', '["Do"," Or do not"," ","Yoda"]'],
  ['TEXTSPLIT("a,,b", ",",,TRUE)', '["a","b"]'],
  ['TEXTSPLIT("aXbxc", "x",,,1)', '["a","b","c"]'],
  ['TEXTSPLIT("a;b",,";")', '["a","b"]'],
  ['INDEX(TEXTSPLIT(text, " "), 1, 3)', 'Riding'],
  ['NUMBERVALUE("2.500,27",,".")', '2500.27'],
  ['ROUND(PMT(0.08 / 12, 10, 10000,,1), 2)', '-1030.16'],
  ['NETWORKDAYS("2012-10-01", "2013-03-01", other[day])', '107'],
  ['NUMBERVALUE("3.5%")', '0.035'],
  ['NUMBERVALUE("9%%")', '0.0009'],
  ['NUMBERVALUE(" 3 000 ")', '3000.0'],
  ['NUMBERVALUE("")', '0.0'],
  ['NUMBERVALUE("2.500,27", ",")', '2500.27'],
  ['DATEVALUE("22 May 2011")', '2011-05-22'],
  ['DATEVALUE("18:00")', null],
  ['CHAR(128) & CHAR(n + 157) & CHAR(n + 231)', '€Ÿé'],
  ['CHAR(n + 254)', null],
  ['REPT(text, 1000)', null],
  ['ROUND(PMT(0.08 / 12, 10, 10000), 2)', '-1037.03'],
  ['NETWORKDAYS("2012-10-01", "2013-03-01", {"2012-11-22", DATE(2012, 12, 4), date(2013, 1, 21)})', '107'],
  ['WORKDAY("2008-10-01", 151, {"2008-11-26", "2008-12-04", "2009-01-21"})', '2009-05-05'],
  ['DATEDIF("2001-06-01", "2002-08-15", "YD")', '75'],
])('%s', async (formula, first) => {
  expect((await cellsOf(formula))[0]).toBe(first);
});

test.each([
  ['TEXTBEFORE(text, word, n)', ["Little red Riding Hood's ", 'Soc', null]],
  ['TEXTAFTER(text, word, n)', [' hood', 'ates', null]],
  ['TEXTAFTER("a-b-c", "-", n)', ['c', 'c', null]],
  ['TEXTSPLIT("xry", word)', ['["xry"]', '["x","y"]', '["","ry"]']],
  ['IFNA(TEXTAFTER(text, " ", -1), word)', ['hood', 'r', 'x']],
  ['INDEX(TEXTSPLIT(text, " "), n)', ['red', null, null]],
  ['WORKDAY("2012-11-21", n, other[day])', ['2012-11-26', '2012-11-20', '2012-11-21']],
  ['IFNA(XLOOKUP([@word], other[name], other[name]), "no")', ['no', 'no', 'no']],
  // The holiday called “none” is found, and has no day.
  ['ISNA(XLOOKUP(IF(n > 0, "none", word), other[name], other[day]))', ['false', 'true', 'true']],
  ['ISERROR(INDEX(other[day], MATCH(IF(n > 0, "none", word), other[name], 0)))', ['false', 'true', 'true']],
  ['IFNA(XLOOKUP(IF(n > 0, "none", word), other[name], YEAR(other[day])), -1)', [null, '-1', '-1']],
  ['IFERROR(XLOOKUP(IF(n > 0, "none", word), other[name], YEAR(other[day]) / 2), -1)', [null, '-1.0', '-1.0']],
  ['IFERROR(XLOOKUP(IF(n > 0, "none", word), other[name], YEAR(other[day])), 0)', ['0', '0', '0']],
  ['ISNA(XLOOKUP("none", other[name], other[day]))', ['false', 'false', 'false']],
  ['ISNA(VLOOKUP(word, other[[name]:[name]], 1, FALSE))', ['true', 'true', 'true']],
  ['IFNA(1 / n, 7)', ['0.5', '-1.0', 'inf']],
])('%s in each row', async (formula, cells) => {
  expect(await cellsOf(formula)).toEqual(cells);
});

test.each([
  ['TEXTBEFORE(text, "a", 0)', /from 1 to 1000/],
  ['TEXTSPLIT(text, ",", ";")', /one list/],
  ['WORKDAY(1, 1, [@n])', /leave out the @/],
  ['CHAR(256)', /from 1 to 255/],
  ['YEARFRAC(1, 2, 5)', /bases 0 to 4/],
  ['WEEKNUM(1, 3)', /types 1, 2/],
  ['NUMBERVALUE(text, ",", ",")', /must differ/],
])('%s is refused', async (formula, message) => {
  await expect(cellsOf(formula)).rejects.toThrow(message);
});
