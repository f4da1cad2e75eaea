// Runs what the manual shows: its `skimsheet` commands, formulas, scripts and recipes.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { splitAssignment } from '../../engine/language/editor/assignment.ts';
import { sampleOf } from '../effort.ts';
import { readersFolder, ROOT } from './manual-files.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const NOT_RUN = ['text', 'js'];
const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');

const blocksOf = (page: string) =>
  [...textOf(page).matchAll(/^( *)```(\w*)\n([^]*?)^\1```$/gm)].map(([, indent, language, code]) => ({
    language: language!,
    code: code!.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));

/** The code in the first column of each table that has this title. */
const columnOf = (page: string, title: string) =>
  [...textOf(page).matchAll(new RegExp(`^\\| ${title} +\\|.*\\n.*\\n((?:\\|.*\\n)+)`, 'gm'))]
    .flatMap(([, rows]) => rows!.split('\n').map((row) => row.split(/(?<!\\)\|/)[1] ?? ''))
    .flatMap((cell) => [...cell.matchAll(/`` (.+?) ``|`(.+?)`/g)].map(([, quoted, plain]) => (quoted ?? plain)!));

function examplesOf(page: string) {
  const codeIn = (wanted: string) => blocksOf(page).flatMap(({ language, code }) => (language === wanted ? code : []));
  const linesIn = (language: string) =>
    codeIn(language).flatMap((code) => code.replaceAll('\\\n', '').trim().split('\n'));
  const typed = columnOf(page, 'Typed');
  const isPipeline = (code: string) => code.startsWith('df.');
  return {
    commands: linesIn('sh').filter((line) => /(^|\| )(\w+=\S+ )*skimsheet /.test(line)),
    formulas: [
      ...linesIn('formula'),
      ...typed.filter((code) => !isPipeline(code)),
      ...columnOf(page, 'After the `=`').map((formula) => `=${formula}`),
    ],
    scripts: [...codeIn('python'), ...typed.filter(isPipeline)],
    recipes: codeIn('json'),
  };
}

/** Not every system has a POSIX shell. So of its syntax, a command may use quotes, and end in `| head` or a comment. */
function argumentsOf(line: string): string[] {
  const command = line.replace(/( \| head| +# [^'"]*)$/, '');
  expect(command.replace(/'[^']*'|"[^"$`\\]*"/g, '')).toMatch(/^skimsheet [^|&;<>()$`\\"'*#]*$/);
  const [, ...words] = command.match(/('[^']*'|"[^"]*"|\S)+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
}

const pagesWithExamples = PAGES.filter((page) => Object.values(examplesOf(page)).flat().length > 0);

test('the examples are found', () => {
  const found = (kind: keyof ReturnType<typeof examplesOf>) => PAGES.flatMap((page) => examplesOf(page)[kind]);
  expect(found('commands')).toContain('skimsheet describe orders.csv');
  expect(found('formulas')).toEqual(expect.arrayContaining(['`qty`', 'day + 7', '=qty ^ 2']));
  expect([found('scripts').length > 0, found('recipes').length > 0]).toEqual([true, true]);
  const languages = new Set(PAGES.flatMap(blocksOf).map(({ language }) => language));
  expect(
    [...languages].filter((name) => !['ts', 'sh', 'formula', 'python', 'json', ...NOT_RUN].includes(name)),
  ).toEqual([]);
});

test.each(sampleOf(pagesWithExamples, 4))('the examples in %s run', async (page) => {
  const { commands, formulas, scripts, recipes } = examplesOf(page);
  const { write, cli, env, onLoopback } = await readersFolder();
  const expectRows = async (args: string[], example: string) => {
    const { status, stdout, stderr } = await cli([...args, '--format', 'ndjson', '--allow-llm'], { env });
    expect([status, stdout.slice(0, 1)], `${example}\n${stderr}`).toEqual([0, '{']);
  };

  for (const command of commands) {
    const { status, stderr } = await cli(argumentsOf(onLoopback(command)), { env });
    expect(status, `${command}\n${stderr}`).toBe(0);
  }
  const columns = formulas.map((formula, at) => (splitAssignment(formula) ? formula : `shown${at} = ${formula}`));
  const tables = ['Prices', 'Rates']
    .filter((name) => formulas.some((formula) => formula.includes(`${name}[`)))
    .flatMap((name) => ['--table', `${name}=${name.toLowerCase()}.csv`]);
  if (columns.length > 0)
    await expectRows(['export', 'orders.csv', ...tables, ...columns.flatMap((column) => ['--with', column])], page);
  for (const script of scripts) {
    const path = write('example.py', `df = pl.read_csv("orders.csv", try_parse_dates=True)\n${onLoopback(script)}`);
    await expectRows(['run', path], script);
  }
  for (const recipe of recipes) await expectRows(['export', write('example.skim', recipe)], recipe);
});

const anchorsOf = (page: string) =>
  [...textOf(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads somewhere, and the README lists every page', () => {
  const broken = [...PAGES, 'CHANGELOG.md', 'engine/formats/README.md'].flatMap((page) =>
    [
      ...textOf(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g),
    ]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});
