import { expect, test } from 'vitest';
import { policyOf } from '../../../../../cli/llm-policy.ts';
import type { AnswerField } from '../../../../../engine/model/steps/llm.ts';
import { runLlm } from '../../../../../engine/run/ask-model.ts';
import { llmHostsOf, pythonOf } from '../../../../../engine/steps/kinds/index.ts';
import { pasteSteps } from '../../../../../engine/run/paste-steps.ts';
import { printPython } from '../../../../../engine/run/print-python.ts';
import { addressOf } from '../../../../../engine/model/llm.ts';
import type { Step } from '../../../../../engine/model/recipe.ts';
import { readRecipe } from '../../../../../engine/formats/recipe-file.ts';
import { maskSecrets } from '../../../../../engine/store/remote/mask.ts';
import { prepareSource } from '../../../../../engine/formats/prepare.ts';
import { prepareQuery } from '../../../../../engine/run/query.ts';
import { newLlmStep } from '../../../../../renderer/llm/new-step.ts';
import { scratch } from '../../../../scratch.ts';
import { ask, llmServer, run, scriptOf } from './asking.ts';
import { job } from '../../../../job.ts';
import { idle } from '../../../../idle.ts';

const CLASSES = `from enum import Enum
from typing import Annotated, List, Literal, Optional
import pydantic
from pydantic import BaseModel, Field

class Size(str, Enum):
    small = "S"
    large = "L"

class Place(pydantic.BaseModel):
    city: str; zip: Optional[int] = None

class Review(BaseModel):
    """What a customer thinks."""
    mood: Literal["good", "bad"] = Field(..., description="In one word")
    score: Annotated[float, Field(ge=0, le=1)]
    size: Size
    places: List[Place]
    day: date | None
    again: bool = False
`;
const REVIEW = {
  mood: 'bad',
  score: 0.5,
  size: 'L',
  places: [{ city: 'Lyon', zip: null }],
  day: '2024-02-29',
  again: false,
};

const queryOf = (csv: string, steps: Step[]) =>
  prepareQuery({ source: { files: [scratch().write('t.csv', csv)], options: {} }, steps }, (source) =>
    prepareSource(source, idle),
  );

test('a Pydantic class is a schema, which is sent and checked', async () => {
  const server = await llmServer();
  const changes = [
    { again: undefined },
    { score: 2 },
    { day: '2023-02-29' },
    { size: undefined },
    { places: [{ city: 'x', zip: 2 ** 60 }] },
  ];
  server.reply = ({ prompts }) => JSON.stringify({ ...REVIEW, ...changes[Number(prompts[0])] });
  const script = (more: string) => CLASSES + scriptOf([...'01234'], `openai(model="m", schema=Review${more})`);
  const { cells, type } = await run(script(''));
  expect(cells.map((cell) => JSON.parse(cell!))).toEqual([REVIEW, null, null, null, null]);
  expect(type).toBe(
    "Struct({'mood': String, 'score': Float64, 'size': String, 'places': List(Struct({'city': String, 'zip': Int64})), 'day': Date, 'again': Boolean})",
  );
  expect(server.calls[0]?.schema).toMatchObject({
    description: 'What a customer thinks.',
    additionalProperties: false,
    properties: {
      mood: { description: 'In one word' },
      size: { enum: ['S', 'L'] },
      day: { anyOf: [{ format: 'date' }, { type: 'null' }] },
    },
  });
  const errors = (await run(script(', with_metadata=True'), {})).cells.map((cell) =>
    JSON.parse(cell!).error?.replace(/.*schema: /, ''),
  );
  expect(errors).toEqual([
    undefined,
    '“score” cannot be 2.',
    '“day” cannot be "2023-02-29".',
    '“size” is missing.',
    '“places[0].zip” cannot be 1152921504606847000.',
  ]);
});

test.each([
  ['openai()', /“model”/],
  ['openai(model="m", temprature=1)', /temperature/],
  ['openai(model="m", max_concurrency=2)', /max_concurrency/],
  ['openai(model="m", client=1)', /base_url/],
  ['openai(model="m", api_key="dummy-in-code")', /^A key must not stand in code(?!.*dummy).*OPENAI_API_KEY/],
  ['gemini(model="m", google_api_key="dummy-in-code")', /^A key must not stand in code/],
  ['openai(model="m", extra_body={"model": "dear"})', /without "model"/],
  ['gemini(model="../files")', /name of a model/],
  ['openai(model="m", base_url="localhost/v1")', /base_url needs an http/],
  ['openai(model="m", schema=str)', /a class or a dict/],
  ['openai(model="m", schema={"__proto__": int})', /cannot be called/],
  ['openai(model="m", schema={})', /no fields/],
  ['openai(model="m", schema={"a": "text"})', /'text' is not a type/],
  ['openai(model="m", schema={"a": int | str})', /one type/],
  ['openai(model="m", schema={"a": pl.Duration})', /cannot be Duration/],
])('%s is refused', async (call, message) => {
  const server = await llmServer();
  await expect(ask(['a'], call)).rejects.toThrow(message);
  expect(server.calls).toEqual([]);
});

test('a class with a method is refused', () =>
  expect(run('class A(BaseModel):\n  a: int\n  def f(self): pass')).rejects.toThrow(/may only list fields/));

test('a pasted script keeps its classes, and prints with the imports that polars-llm needs', async () => {
  const server = await llmServer();
  server.reply = () => JSON.stringify(REVIEW);
  const code = `import polars_llm\n${CLASSES}\ndf.with_columns(r=pl.col("t").llm.openai(model="m", schema=Review))`;
  const { steps } = await pasteSteps(code, await queryOf('t\nab\n', []), job);
  const script = await printPython(await queryOf('t\nab\n', steps), job);
  expect(script).toContain('import polars_llm');
  expect(server.calls).toEqual([]);
  expect(JSON.parse((await run(script)).cells[0]!)).toEqual(REVIEW);
});

test('the dialog writes a step, whose printed script finds the same answers', async () => {
  const server = await llmServer();
  server.reply = () => '{"a \\"b\\"": "x\\"", "constructor": 3}';
  const fields: AnswerField[] = [
    { name: 'a "b"', type: 'choice', choices: 'x", y,,y' },
    { name: 'constructor', type: 'integer' },
  ];
  const step: Step = { ...newLlmStep('*', 'class'), answer: 'fields', fields, system: 'Say "hi"\\', temperature: 0 };
  expect(() => pythonOf({ ...step, fields: [...fields, ...fields] }, { columns: [] })).toThrow(
    'Two fields have the same name.',
  );
  const query = await queryOf('*,n\nab,1\n', [step]);
  await runLlm({ ...query, policy: policyOf({ allowed: true }) }, idle);
  const script = await printPython(query, job);
  expect(script).toContain('"title": "Answer"');
  expect((await run(script, policyOf())).cells).toEqual(['{"a \\"b\\"":"x\\"","constructor":3}']);
  expect(server.calls).toMatchObject([{ prompts: ['ab'], system: 'Say "hi"\\', body: { temperature: 0 } }]);
});

test('addresses have one spelling, and steps tell their hosts', () => {
  expect(addressOf('anthropic', 'HTTP://LocalHost:80/x/')).toBe('http://localhost/x/v1');
  expect(
    ['http://a:b@localhost', 'http://localhost?key=1', 'file:///x'].map((url) => addressOf('openai', url)),
  ).toEqual(Array(3).fill(undefined));
  const formula = 't.llm.aopenai(model="m", base_url="http://localhost:11434/v1")';
  const source = { files: [], options: {} };
  const steps: Step[] = [
    { kind: 'filter', formula },
    { kind: 'filter', formula: 't.llm.gemini()', off: true },
  ];
  expect(llmHostsOf({ source, steps })).toEqual(['localhost:11434']);
  const typed = [{ ...newLlmStep('t', 'a'), base_url: ' http://127.0.0.1:9/v1 ' }, newLlmStep('t', 'b')];
  const tables = [{ name: 'other', recipe: { source, steps: typed } }];
  expect(llmHostsOf({ source, steps: [], tables })).toEqual(['127.0.0.1:9', 'api.openai.com']);
  expect(llmHostsOf({ source, steps: [{ kind: 'filter', formula: 'llm == "a.llm.openai()"' }] })).toBeUndefined();
});

test('a key in a recipe is dropped as it is read, and no other text is touched', async () => {
  const call = (key: string) => `t.llm.openai(system="Find api_key='x'", model="m", api_key=${key})`;
  const steps = (key: string) => [
    { kind: 'column', name: 'a', formula: call(key), off: true },
    { kind: 'polars', code: `# it's here\ndf.select(${call(`SecretStr(${key})`)})` },
    { kind: 'filter', formula: 'f(api_key="kept")' },
  ];
  const recipe = { source: { files: ['t.csv'], options: {} }, steps: steps("'dummy-in-code'") };
  const file = scratch().write('r.skim', JSON.stringify({ version: 1, ...recipe, tables: [{ name: 'b', recipe }] }));
  const read = { steps: steps('"…"') };
  expect(await readRecipe(file)).toMatchObject({ ...read, tables: [{ recipe: read }] });
  expect(maskSecrets('os.environ["OPENAI_API_KEY"] = "abc"')).toBe('os.environ["OPENAI_API_KEY"] = "***"');
});

test('a trial ends with its last row, and tells its progress', async () => {
  const server = await llmServer();
  // The later step fails, if it is ever reached.
  const query = await queryOf(`t\n${'a\n'.repeat(5000)}`, [
    { kind: 'column', name: 'u', formula: 't.llm.openai(model="m")' },
    { kind: 'column', name: 'v', formula: 'u.cast(pl.Int64).llm.openai(model="m")' },
  ]);
  const [{ id } = { id: '' }] = (await runLlm(query, idle)).filter((notice) => notice.kind === 'llm-waiting');
  const told: unknown[] = [];
  const policy = { llm: { permit: { since: 0, keys: {}, only: { id, rows: 3 } } } };
  await runLlm({ ...query, policy }, { ...idle, report: (progress) => told.push(progress) });
  expect([server.calls.length, told.at(-1)]).toEqual([3, { done: 3, rows: 3 }]);
});
