// Not part of `npm test`: scripts/compare-docstrings.mjs runs this to write our answer to each example that has none yet.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { test } from 'vitest';
import { lastValue } from '../../../../engine/language/interpreter/execute.ts';
import { Scope } from '../../../../engine/language/interpreter/scope.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { parseScript } from '../../../../engine/language/syntax/parse.ts';
import { Dict, FrameValue, itemsOf, SeriesValue, type Value } from '../../../../engine/language/values.ts';
import { collect } from '../../../../engine/polars/run.ts';
import { scriptFiles } from '../../../../engine/script-files.ts';
import { job } from '../../../job.ts';

const folder = process.env.DOCSTRINGS ?? '';
const examples: { statements: { code: string }[] }[] = JSON.parse(readFileSync(join(folder, 'examples.json'), 'utf8'));
let tables = 0;

async function freeTables(): Promise<void> {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  await setTimeout(10);
}

const isTable = (value: Value) => value instanceof FrameValue || value instanceof SeriesValue;

async function described(value: Value, session: Session): Promise<object> {
  if (isTable(value)) {
    const table = join(folder, `${process.pid}-${tables++}.arrows`);
    (await collect(await session.runnable(value.frame))).writeIPCStream(table);
    return { table, kind: value instanceof SeriesValue ? 'Series' : value.lazy ? 'LazyFrame' : 'DataFrame' };
  }
  const parts = value instanceof Dict ? value.entries().flat() : itemsOf(value);
  if (!parts?.some(isTable)) return { text: await session.call(await session.lookUp('builtins.repr'), [value]) };
  const items = [];
  for (const part of parts) items.push(await described(part, session));
  return { items };
}

test('our answers', async () => {
  const own = join(folder, 'ours');
  mkdirSync(own, { recursive: true });
  for (const [at, { statements }] of examples.entries()) {
    const file = join(folder, `${at}.json`);
    if (existsSync(file)) continue;
    // Polars numbers categories for the whole process, for as long as any table has them.
    if (statements.some(({ code }) => code.includes('Categorical'))) await freeTables();
    let printed: string;
    const session = new Session({ job, files: scriptFiles, folder: own, print: (text) => (printed += text) });
    const [scope, answers]: [Scope, object[]] = [new Scope(session), []];
    const answer = async (code: string) => described(await lastValue(parseScript(code), scope), session);
    // Polars' own doctests are given this name.
    await answer('import pathlib; dirpath = pathlib.Path(".")').catch(() => undefined);
    // The file is written first, so that if a statement aborts this process, the next process skips the example.
    writeFileSync(file, '[]');
    for (const { code } of statements) {
      printed = '';
      const failed = (error: Error) => ({ error: error.message });
      answers.push(await answer(code).then((value) => ({ ...value, printed }), failed));
      writeFileSync(file, JSON.stringify(answers));
    }
  }
});
