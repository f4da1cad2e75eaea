import { expect, test } from 'vitest';
import { compileFormula } from '../../../engine/language/formula/formula.ts';
import { Session } from '../../../engine/language/interpreter/session.ts';
import { unparse } from '../../../engine/language/unparse.ts';
import { FORMULAS } from './formulas.ts';
import { df, faultOf, showFormula, showScript } from './sample.ts';

test.each(FORMULAS)('%s', async (formula, cells) => {
  const shown = await showFormula(formula);
  expect(shown.slice(shown.indexOf('): ') + 3)).toBe(cells);
  const { python } = await compileFormula(formula, 'column', df, new Session());
  expect(await showScript(unparse(python))).toBe(shown);
});

test.each([
  ['regoin == "x"', 'regoin', /no column called “regoin”. Did you mean “region”/],
  ['1 + pl.col("pirce")', 'pl.col("pirce")', /Did you mean “price”/],
  ['region = north', 'north', /put it in quotes/],
  ['Unit Price * 2', 'Unit Price', /back-quotes/],
  ['qty & 2 > 1', 'qty & 2 > 1', /parentheses/],
  ['qty > 1 | price < 2', 'qty > 1 | price < 2', /parentheses/],
  ["1 + ('3' + qty)", "('3' + qty)", /between text and a whole number.*without quotes/],
  ['qty > "3"', 'qty > "3"', /between a whole number and text/],
  ['day > "31/01/2024"', '"31/01/2024"', /not a date/],
  ['day > "2024-02-30"', '"2024-02-30"', /day 30 is out of range/],
  ['qty and paid', 'qty', /must be true or false/],
  ['name.to_uppercase()', 'to_uppercase', /Did you mean “str.to_uppercase”/],
  ['name.str.upper()', 'upper', /Did you mean “to_uppercase”/],
  ['1 + qty.str.len_chars()', 'qty.str.len_chars()', /needs text \(String\), but was given Int64/],
  ['name.str.contains("(")', 'name.str.contains("(")', /regex is not valid/],
  ['price.round(decimal=2)', 'decimal=2', /no argument “decimal”. Did you mean “decimals”/],
  ['qty.isna()', 'isna', /Did you mean “is_null”/],
  ['paid && paid', '&&', /Write “and”/],
  ['IF(paid, tags, 1)', 'IF(paid, tags, 1)', /cannot do this/],
  ['UPER(name)', 'UPER', /Did you mean “UPPER”/],
  ['YEAR(name)', 'name', /text, but it must be a date/],
  ['MID(name, 0, 1)', '0', /1 or more/],
  ['1 + LEFT()', 'LEFT()', /LEFT needs its argument “text”/],
  ['=VLOOKUP(name, 1, 2)', '1', /must be a table/],
  ['code.str.split("-") * 2', 'code.str.split("-") * 2', /cannot mix text/],
  ['day.dt.offset_by("999999y")', 'offset_by("999999y")', /outside the calendar/],
  ["=VLOOKUP(name, 'Price List', 2)", "'Price List'", /without quotes, as in Price_List/],
  ["=VLOOKUP(name, 'Price List'!A:C, 2)", '!', /Write Price_List\[name\] for a column/],
  ['=SUM(Price List[cost])', 'Price List', /without spaces, as in Price_List/],
  ['=qty * Net Unit Price', 'Net Unit Price', /square brackets, as in \[Net Unit Price\]/],
  ['Unit Price and paid', 'Unit Price', /back-quotes, as in `Unit Price`/],
  ['=A2*2', 'A2', /no cell references/],
  ['MAX(price;0,5)', ',', /decimal mark is the point/],
  ['=price*1,19', ',', /decimal mark is the point/],
  ['price > 1,000', ',', /thousands have no mark/],
  ['IF(qty>4;1,5)', ',', /decimal mark is the point/],
  ['price ^ 2', 'price ^ 2', /For a power, write \*\*/],
  ['qty ^ 2', 'qty ^ 2', /For a power, write \*\*/],
  ['qty & qty', 'qty & qty', /To join them as text, write CONCAT/],
  ['qty.sum', 'sum', /brackets/],
  ['(qty + 1', '(', /never closed/],
  ['qty +', '+', /value is missing after/],
  ['name == “x”', '“', /curly quote/],
  ['qty == 007', '007', /put it in quotes/],
  ['', '', /value is missing/],
  ['qty.constructor.constructor("return 1")()', 'constructor', /no “constructor”/],
  ['pl.scan_csv("orders.csv")', 'scan_csv("orders.csv")', /cannot read or write files/],
  [`${'('.repeat(500)}1${')'.repeat(500)}`, '(', /nested too deeply/],
])('%s is refused', async (formula, at, message) => {
  expect(await faultOf(formula, showFormula(formula))).toEqual({ at, message: expect.stringMatching(message) });
});
