import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quoteText } from '../../../engine/model/quote-text.ts';
import { runScript } from '../../../engine/language/script.ts';
import { parseFormula, parseScript } from '../../../engine/language/syntax/parse.ts';
import { ProblemError } from '../../../engine/model/problem.ts';
import { scratch } from '../../scratch.ts';
import { faultOf, showFormula, showScript } from './sample.ts';
import { SCRIPTS } from './scripts.ts';
import { job } from '../../job.ts';

test.each(SCRIPTS)('%s', async (code, text) => expect(await showScript(code)).toBe(text));

const TABLE = 'df = pl.LazyFrame({"sku": ["A-1"], "qty": [1]})\n';

test.each([
  ['import pandas as pd', 'import pandas as pd', /Importing pandas is not supported. Use Polars/],
  ['from sqlalchemy import x', 'from sqlalchemy import x', /Use pl.read_database_uri/],
  ['class A: pass', 'class', /“class” is not supported/],
  ['match = 1\nmatch match:\n  case 1: pass', 'match', /“match” is not supported/],
  ['from datetime import timezone\ntimezone(1)', 'timezone(1)', /ZoneInfo/],
  ['pl.read_csv("none*.csv")', 'read_csv("none*.csv")', /No file matches “none\*.csv”/],
  ['eval("1")', 'eval', /not supported/],
  ['"".__class__', '__class__', /has no “__class__”/],
  ['getattr(pl, "constructor")', 'getattr(pl, "constructor")', /has no “constructor”/],
  ['"{0.constructor}".format(1)', 'format(1)', /No value was given/],
  ['process', 'process', /Nothing is called “process”/],
  ['total = 1\ntotl', 'totl', /Did you mean “total”/],
  ['if 1:\nx = 1', ':', /indented line/],
  ['x = 1\n  y = 2', 'y', /indented for no reason/],
  ['if x = 1: pass', '=', /To compare, write ==/],
  ['1 / 0', '1 / 0', /ZeroDivisionError/],
  ['def f(): return f()\nf()', 'f()', /calls itself/],
  ['[0] * 10 ** 10', '[0] * 10 ** 10', /too many steps/],
  ['9 ** 9 ** 9', '9 ** 9 ** 9', /too many steps/],
  ['try:\n  range(10 ** 12)\nexcept:\n  pass', 'range(10 ** 12)', /too many steps/],
  ['s = "x"\nfor _ in range(99): s += s', 's += s', /too many steps/],
  ['x = ["a" * 100_000]\nfor _ in range(99): x = [x, x]\nx == x', 'x == x', /too large/],
  ['x = ["a" * 100_000]\nfor _ in range(99): x = [x, x]\nstr(x)', 'str(x)', /too large/],
  ['x = []\nx.append(x)\nstr(x)', 'str(x)', /nested too deeply/],
  [`${TABLE}e = pl.col("qty")\nfor _ in range(60): e = e + e\ndf.select(e)`, 'e + e', /too large/],
  [`${TABLE}df.head().drop("qyt").head()`, '"qyt"', /Did you mean “qty”/],
  [`${TABLE}df.select("3" + pl.col("qty")).head()`, 'select("3" + pl.col("qty"))', /cannot mix text/],
  [`${TABLE}df.filter(pl.col("qty") > 1 & pl.col("qty") < 3)`, 'pl.col("qty") > 1 & pl.col("qty") < 3', /parentheses/],
  [`${TABLE}df.sort("sku", ascending=False)`, 'ascending=False', /no argument “ascending”.*descending/],
  [`${TABLE}df.sort_values("sku")`, 'sort_values', /Use sort/],
])('%s is refused', async (code, at, message) => {
  expect(await faultOf(code, runScript(code, job))).toEqual({ at, message: expect.stringMatching(message) });
});

test('a comparison that Python reads otherwise than it looks gets a warning', async () => {
  const { notices } = await runScript(`${TABLE}df.select(pl.col("qty") & 2 > 1)`, job);
  expect(notices).toMatchObject([{ kind: 'needs-parentheses' }]);
});

test('the command line places a fault that shows only in the data', async () => {
  const { cli } = scratch({ 'a.py': `${TABLE}df = df.with_columns(pl.col("sku").cast(int))\ndf.head()` });
  const { status, stderr } = await cli(['run', 'a.py']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/“sku” from String to Int64 failed at "A-1".*line 2, column 9/s);
});

test('any text survives being quoted', () => {
  const roundTrip = (text: string) =>
    void expect(parseFormula(quoteText(text))).toMatchObject({ is: 'constant', value: text });
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.oneof(fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }), fc.constantFrom(...'"\'\\\n\r\0')),
      }),
      roundTrip,
    ),
    { seed: 1 },
  );
});

test('any run of tokens gives a result or a problem with a place', async () => {
  const words =
    `qty name day 1 2.5 "a" f"{qty}" None ( ) [ ] { } , : . + - * ** / % == = < & ~ not and in is if else for
    lambda LEFT( IF( ROUND( sum() str len( pl \` ' \\ ; @`.split(/\s+/);
  for (const tokens of fc.sample(fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 }), {
    seed: 1,
    numRuns: 2000,
  })) {
    const code = tokens.join(' ');
    for (const attempt of [() => showFormula(code), async () => parseScript(code)]) {
      const error = await attempt().then(
        () => undefined,
        (error) => error,
      );
      if (error) expect(error instanceof ProblemError && error.problem.span, `${code}: ${error}`).toBeTruthy();
    }
  }
});
