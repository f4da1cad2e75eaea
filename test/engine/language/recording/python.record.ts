// Not part of `npm test`: scripts/record.mjs runs this to write what Python gives.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { compileFormula } from '../../../../engine/language/formula/formula.ts';
import { Session } from '../../../../engine/language/interpreter/session.ts';
import { unparse } from '../../../../engine/language/unparse.ts';
import type { Frame } from '../../../../engine/polars/frame.ts';
import { job } from '../../../job.ts';
import { scratch } from '../../../scratch.ts';
import { df, PRELUDE, showFrame, writeOrders } from '../sample.ts';
import { showRows } from '../vocabulary/frames/shown.ts';
import { readCases, REFUSED, rounded, writeCases, type Case } from './cases.ts';
import { DEPARTURES } from './departures.ts';
import { EXAMPLES, recordingOf } from './examples.ts';
import { answersOf, python } from './python.ts';

const at = (path: string) => new URL(`../${path}`, import.meta.url);
const filesIn = (folder: string) => readdirSync(at(folder)).map((name) => `${folder}/${name}`);

interface Recording {
  file: URL;
  prelude: string;
  /** The code of each case, and the Python that it stands for. */
  cases: [code: string, python: string][];
  folder(): string;
  show(printed: string, result: Frame | string): Promise<string>;
}

async function record({ file, prelude, cases, folder, show }: Recording): Promise<Case[]> {
  const results = async (codes: string[]) => {
    const shown: string[] = [];
    for (const answer of answersOf(codes.map((code) => ({ prelude, code, folder: folder() }))))
      shown.push(
        'error' in answer
          ? `${REFUSED}in Python, ${answer.error.split('\n')[0]}`
          : await show(answer.printed, answer.result),
      );
    return shown;
  };
  const departing = cases.flatMap(([code]) => (DEPARTURES.has(code) ? [code] : []));
  const given = await results([
    ...cases.map(([, code]) => code),
    ...departing.map((code) => DEPARTURES.get(code) ?? ''),
  ]);
  const earlier = new Map(existsSync(file) ? readCases(file) : []);
  const recorded = cases.map(([code], place): Case => {
    const [own = '', instead] = [
      given[place],
      departing.includes(code) && given[cases.length + departing.indexOf(code)],
    ];
    const bothFail = instead && [own, instead].every((result) => result.startsWith(REFUSED));
    expect.soft(bothFail || instead === own, `${code} is no departure`).toBe(false);
    const [result, before] = [instead || own, earlier.get(code)];
    // A refusal keeps the kind that the file names. For a new one, the author replaces Python's message by the right kind.
    return [code, result.startsWith(REFUSED) && before?.startsWith(REFUSED) ? before : result];
  });
  writeCases(file, recorded);
  return recorded;
}

const showColumns = async (printed: string, result: Frame | string) =>
  rounded(printed + (typeof result === 'string' ? result : await showFrame(result)));

const codesIn = (file: string) => readCases(at(file)).map(([code]): [string, string] => [code, code]);

// With an older Python, or without a library, errors would be recorded for answers.
beforeAll(() => void python(['-c', 'import sys, numpy, fastexcel, xlsxwriter; assert sys.version_info >= (3, 12)']));

test.each([...EXAMPLES])('examples: %s', async (vocabulary, examples) => {
  const { folder } = scratch();
  await writeOrders(folder);
  const cases: Recording['cases'] = [];
  for (const { code, isFormula } of examples) {
    const formula = isFormula && (await compileFormula(code, 'column', df, new Session({ job })));
    cases.push([code, formula ? unparse(formula.python) : code]);
  }
  const file = recordingOf(vocabulary);
  const recorded = await record({ file, prelude: PRELUDE, cases, folder: () => folder, show: showColumns });
  expect(recorded.filter(([, result]) => result.startsWith(REFUSED))).toEqual([]);
});

test.each(filesIn('vocabulary/expressions/cases'))('%s', async (file) => {
  const { folder } = scratch();
  const prelude = `${readFileSync(at('vocabulary/expressions/tables.py'))}\nN0, S0, T0, L0 = (one.clear() for one in (N, S, T, L))`;
  await record({ file: at(file), prelude, cases: codesIn(file), folder: () => folder, show: showColumns });
});

test.each(filesIn('vocabulary/frames/scripts'))('%s', async (file) => {
  await record({
    file: at(file),
    prelude: readFileSync(at('vocabulary/frames/tables.py'), 'utf8'),
    cases: codesIn(file),
    folder: () => scratch().folder,
    show: async (printed, result) => printed + (typeof result === 'string' ? '' : await showRows(result)),
  });
});

test.each(['builtins/decimals', '../run/batch/python/lambdas'])('what %s.py prints', (script) =>
  writeFileSync(at(`${script}.txt`), python([fileURLToPath(at(`${script}.py`))])),
);
