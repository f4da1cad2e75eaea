import { afterEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../../../../../engine/run/batch/javascript/sandbox.ts';
import { printPython } from '../../../../../engine/run/print-python.ts';
import { runScript } from '../../../../../engine/language/script.ts';
import { describe, problemOf } from '../../../../../engine/model/problem.ts';
import type { RecipeFunction } from '../../../../../engine/model/recipe-functions.ts';
import type { Step } from '../../../../../engine/model/recipe.ts';
import { peek } from '../../../../../engine/view/peek.ts';
import { adding, python, queryOf, where } from '../../../export/exporting.ts';
import { sampleOf } from '../../../../effort.ts';
import { scratch } from '../../../../scratch.ts';
import { job } from '../../../../job.ts';
import { idle } from '../../../../idle.ts';

const CSV = 'n,word,day\n1,Äb c,2024-02-29\n2,,2024-03-01\n3,😀,\n';
const usual = { ...LIMITS };
afterEach(() => {
  Object.assign(LIMITS, usual);
  vi.unstubAllEnvs();
});

async function query(steps: Step[], own: Partial<RecipeFunction>, csv = CSV) {
  const plain = await queryOf(scratch().write('in.csv', csv), steps);
  return { ...plain, recipe: { ...plain.recipe, functions: [{ name: 'f', code: '', returns: 'pl.String', ...own }] } };
}

async function run(step: Step | string, own: Partial<RecipeFunction>, csv?: string) {
  const steps = [typeof step === 'string' ? adding('out', step) : step];
  const { rows, notices } = await peek(await query(steps, own, csv), { rows: 20_000 }, idle);
  return { cells: rows.map((row) => row.at(-1)), warnings: notices.map(describe) };
}

const cellsOf = async (formula: string, code: string, returns = 'pl.String') =>
  (await run(formula, { code, returns })).cells;

const failureOf = (formula: string, code: string, own: Partial<RecipeFunction> = {}, csv?: string) =>
  run(formula, { code, ...own }, csv).then(
    () => 'no failure',
    (error) => describe(problemOf(error)),
  );

test.each([
  'function f(n) { return `<${n}>`; }',
  'n => `<${n}>`;',
  'function (n) { return `<${n}>` } // anonymous',
  'const [open, shut] = "<>";\nconst f = (n) => open + n + shut;',
])('a function may be written as %s', async (code) => {
  expect(await cellsOf('f(n)', code)).toEqual(['<1>', '<2>', '<3>']);
});

test('it is called in formulas, filters and Python, with several values', async () => {
  const join = { code: '(...all) => all.join("|")' };
  expect((await run('UPPER(f(n * 2, "word", word))', join)).cells).toEqual(['2|WORD|ÄB C', null, '6|WORD|😀']);
  expect((await run('word.map_elements(f)', join)).cells).toEqual(['Äb c', null, '😀']);
  expect((await run(python('df.select(f("n", pl.lit("n")))'), join)).cells).toEqual(['1|n', '2|n', '3|n']);
  const odd = { code: 'n => n % 2 === 1', returns: 'bool' };
  expect((await run(where('f(n)'), odd)).cells).toEqual(['2024-02-29', null]);
});

test('a recipe’s function wins over a built-in of its name', async () => {
  expect((await run('upper(word)', { name: 'upper', code: 'w => w + "!"' })).cells).toEqual(['Äb c!', null, '😀!']);
});

test('nulls reach it only on request', async () => {
  expect((await run('f(word)', { code: 'w => w ?? "none"', skip_nulls: false })).cells).toEqual(['Äb c', 'none', '😀']);
});

test.each([
  ['pl.lit(2**63 - 1)', 'pl.Int64', '9223372036854775807'],
  ['pl.lit(-0.0)', 'pl.Float64', '-0.0'],
  ['pl.lit(float("nan"))', 'pl.Float64', 'NaN'],
  ['pl.lit(False)', 'pl.Boolean', 'false'],
  ['pl.lit("a\\x00\\n\\"b")', 'pl.String', 'a\0\n"b'],
  ['pl.lit(date(1969, 12, 31))', 'pl.Date', '1969-12-31'],
  ['pl.lit(datetime(1969, 1, 2, 3, 4, 5))', 'pl.Datetime("us")', '1969-01-02 03:04:05'],
  ['pl.lit(time(1, 2, 3))', 'pl.Time', '01:02:03'],
  ['pl.lit(timedelta(hours=-1))', 'pl.Duration("ms")', '-PT1H'],
  ['pl.lit("1.10").cast(pl.Decimal(5, 2))', 'pl.Decimal(5, 2)', '1.10'],
  ['pl.concat_list(n, None)', 'pl.List(pl.Int64)', '[1,null]'],
  [
    'pl.struct(n, word.alias("__proto__"))',
    'pl.Struct({"n": pl.Int8, "__proto__": pl.String})',
    '{"n":1,"__proto__":"Äb c"}',
  ],
])('%s comes back as it went', async (value, returns, wanted) => {
  expect((await cellsOf(`f(${value})`, 'x => x', returns))[0]).toBe(wanted);
});

test('a date means the same in every time zone', async () => {
  vi.stubEnv('TZ', 'America/Los_Angeles');
  const next = 'day => new Date(day.getFullYear(), day.getMonth(), day.getDate() + 1, 23)';
  expect(await cellsOf('f(day)', next, 'pl.Date')).toEqual(['2024-03-01', '2024-03-02', null]);
  expect(new Date(0).getHours()).toBe(16);
});

test('random numbers are the same in each run', async () => {
  const first = await cellsOf('f(n)', '() => Math.random()', 'float');
  expect(new Set(first).size).toBe(3);
  expect(await cellsOf('f(n)', '() => Math.random()', 'float')).toEqual(first);
});

const LONG = `n\n${Array.from({ length: 10_000 }, (_, at) => (at % 7 ? at + 1 : '""')).join('\n')}\n`;

test('an error names its row and line, or gives a counted null', async () => {
  const code = 'function f(n) {\n  if (n % 4500 === 0) throw new RangeError("too round");\n  return `${n}`;\n}';
  expect(await failureOf('f(n)', code, {}, LONG)).toBe(
    'The function failed in row 4,500, given 4500. RangeError: too round (line 2)',
  );
  const { cells, warnings } = await run('f(n)', { code, on_error: 'null' }, LONG);
  expect([cells.length, ...cells.slice(8998, 9001)]).toEqual([10_000, '8999', null, '9001']);
  expect(warnings).toEqual([
    'f failed in 2 rows, and gave null there. The first is row 4,500. RangeError: too round (line 2)',
  ]);
});

test.each([
  ['n => n', 'pl.String', 'It gave 1, which does not fit the type String.'],
  ['n => n / 2', 'pl.Int64', 'It gave 0.5, which'],
  ['n => 2 ** 53', 'pl.Int64', 'It gave 9007199254740992, which'],
  ['n => 128', 'pl.Int8', 'It gave 128, which'],
  ['async n => "a"', 'pl.String', 'It gave a Promise, which'],
  ['n => new Date("no")', 'pl.Date', 'It gave an invalid Date, which'],
  ['n => ({ b: 1 })', 'pl.Struct({"a": pl.Int8})', 'It gave {b: 1}, which'],
  ['n => { throw "plain" }', 'pl.String', 'row 1, given 1. plain'],
  ['function f(n) {\n  return n +;\n}', 'pl.String', '“f” cannot be used (line 2): SyntaxError'],
  ['const g = 1', 'pl.String', 'declares no function called f.'],
  ['n => n', 'text', '“text” is not a type such as pl.String.'],
])('%s, returning %s, is refused with its cause', async (code, returns, message) => {
  expect(await failureOf('f(n)', code, { returns })).toContain(message);
});

test.each(
  sampleOf(
    [
      ['a loop', 'for (;;) {}'],
      ['a loop that catches', 'for (;;) try { for (;;) {} } catch {}'],
      ['a built-in', 'Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1)'],
      ['a pattern', '/^(a+)+$/.test("a".repeat(80) + "b")'],
    ],
    2,
  ),
)('%s without end is stopped, even where errors give null', async (_, body) => {
  LIMITS.rowMs = 1000;
  expect(await failureOf('f(n)', `n => { if (n === 2) { ${body} } }`, { on_error: 'null' })).toBe(
    'The function failed in row 2, given 2. It ran too long for one row. Look for an endless loop.',
  );
});

test('a loop outside the function is stopped too', async () => {
  LIMITS.rowMs = 200;
  expect(await failureOf('f(n)', 'for (;;) {}\nfunction f() {}')).toContain('It ran too long');
});

test.each([
  ['buffers', 'const all = []; for (;;) all.push(new ArrayBuffer(1 << 20))'],
  ['small objects', 'let list; for (;;) list = { list }'],
  ['text', 'let text = "x"; for (;;) text = [text, text].join()'],
  ['what it keeps', 'for (globalThis.all = [];;) all.push({})'],
])('runaway allocation of %s is stopped', async (_, body) => {
  Object.assign(LIMITS, { megabytes: 32, rowMs: 60_000 });
  expect(await failureOf('f(n)', `n => { if (n === 2) { ${body} } }`, { on_error: 'null' })).toBe(
    'The function failed in row 2, given 2. It took more memory than a function may.',
  );
});

test.each(['function f(n) { return f(n) + 1 }', 'n => { const a = []; a.push(a); return a }'])(
  'the recursion of %s is stopped',
  async (code) => expect(await failureOf('f(n)', code)).toContain('It calls itself without end'),
);

test('nothing of the host is in reach', async () => {
  const names = ['require', 'process', 'fetch', 'std', 'os', 'WebAssembly', 'setTimeout', 'work', 'Buffer'];
  const look = `n => ${JSON.stringify(names)}.filter((name) => name in n.constructor.constructor("return this")()).join()`;
  expect(await cellsOf('f(n)', look)).toEqual(['', '', '']);
  expect(await failureOf('f(n)', 'n => require("fs")')).toContain("ReferenceError: 'require' is not defined");
  expect(await failureOf('f(n)', 'import fs from "fs";\nconst f = () => 1')).toContain('cannot be used');
  await cellsOf('f(n)', 'n => { Object.prototype.leaked = globalThis.leaked = "yes" }');
  expect('leaked' in {}).toBe(false);
  expect(await cellsOf('f(n)', 'n => typeof leaked')).toEqual(['undefined', 'undefined', 'undefined']);
});

test('the Python script holds the code as a comment, and says what is left to do', async () => {
  const script = await printPython(await query([adding('out', 'f(word, "a")')], { code: 'w =>\n  w + 1' }), job);
  expect(script).toContain('    # w =>\n    #   w + 1\n');
  expect(script).toContain('out=f(pl.col("word"), pl.lit("a"))');
  await expect(runScript(script, job, { folder: '/' })).rejects.toThrow('Write f in Python.');
});

test('a decimal keeps its digits, or is refused', async () => {
  const [tenth, long] = ['0.1', '1234567890.123456789'].map((text) => `pl.lit("${text}").cast(pl.Decimal(38, 18))`);
  const returns = 'pl.Decimal(38, 18)';
  expect((await cellsOf(`f(${tenth})`, 'x => x', returns))[0]).toBe('0.100000000000000000');
  for (const argument of [long, `pl.concat_list(${long})`, `pl.struct(${long})`])
    expect(await failureOf(`f(${argument})`, 'x => x', { returns, on_error: 'null' })).toContain(
      'cannot hold every digit of 1234567890.123456789',
    );
  expect((await cellsOf(`f(${long}.cast(pl.String))`, 'x => x', returns))[0]).toBe('1234567890.123456789000000000');
  expect((await cellsOf(`f(${long})`, 'Math.floor', 'pl.Float64'))[0]).toBe('1234567890.0');
});

test('microseconds are refused where the result would lack them', async () => {
  const call = 'f(pl.lit(datetime(2024, 1, 2, 3, 4, 5, 6)))';
  expect(await failureOf(call, 'x => x', { returns: 'pl.Datetime("us")' })).toContain('parts of a millisecond');
  expect((await cellsOf(call, 'x => x.getUTCHours()', 'pl.Int64'))[0]).toBe('3');
  const long = 'f(pl.lit(timedelta(days=4000, microseconds=1)))';
  expect((await cellsOf(long, 'x => x', 'pl.Duration("us")'))[0]).toBe('P4000DT0.000001S');
});
