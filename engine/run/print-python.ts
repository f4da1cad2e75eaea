import type { BasicStep } from '../model/steps/basic.ts';
import type { Frame } from '../polars/frame.ts';
import { columnOf, selectorOf } from '../model/column.ts';
import type { JobContext } from '../language/interpreter/job-context.ts';
import { compileQuery, type Query } from './query.ts';
import { printableComparison } from './print-comparison.ts';
import { printable } from './print-edits.ts';
import { needsDataFrame } from '../language/eager.ts';
import { isIdentifier } from '../language/editor/names.ts';
import { quoteText } from '../model/quote-text.ts';
import { unsupported } from '../language/faults.ts';
import { callsNumfmt } from '../language/spreadsheet/formats/numfmt-call.ts';
import { py } from '../language/terms/python.ts';
import { basicStepOf, compileStep, type CompiledStep } from '../steps/compile.ts';
import { parseScript } from '../language/syntax/parse.ts';
import type { Node } from '../language/syntax/tree.ts';
import { unparse } from '../language/unparse.ts';
import { descendantsOf } from '../language/syntax/walk.ts';
import { edited, indentedCode, isMethodCall, pythonEdits, type Edit } from '../language/python/edits.ts';
import { bracketed, called, comment, indented } from '../model/python-text.ts';
import { llmImports, withJsonSchemas } from '../language/python/llm.ts';
import { definitionsFor } from '../language/definitions.ts';
import { factsOf } from '../steps/kinds/index.ts';
import { placeholders } from '../steps/placeholders.ts';
import { namesOf } from '../steps/parts/columns.ts';
import { SOURCE_ROWS, totalsCode } from '../steps/totals/code.ts';
import { formulasOnTotals } from '../steps/totals/formulas.ts';
import { sparingTotals, totallingIn } from '../steps/totals/following.ts';
import { schemaOf } from '../polars/run.ts';
import { trialIn } from './python-trial.ts';
import { sourceChain } from '../formats/python.ts';

const names = (columns: readonly string[]) => columns.map((name) => quoteText(selectorOf(name)));

function shownStep(query: Query, index: number): ReturnType<typeof printable> {
  const { recipe } = query;
  const step = recipe.steps[index];
  if (step?.kind !== 'compare') return printable(query, index);
  return printableComparison(step, { ...query, recipe: { ...recipe, steps: recipe.steps.slice(0, index) } });
}

const LONGEST_LINE = 80;

/** A long chain gets a line for each method, which Python allows inside the brackets that it will stand in. */
function formulaCode(python: Node): string {
  if (callsNumfmt(python))
    throw unsupported(
      'This use of TEXT in Python',
      'Python Polars can write only fixed formats of plain numbers, dates and times.',
    );
  const code = unparse(python);
  const statements = parseScript(code);
  const breaks = (node: Node): Edit[] => {
    if (node.grouped || (node.is !== 'call' && node.is !== 'attribute')) return [];
    const inner = node.is === 'call' ? node.callee : node.owner;
    return [
      ...breaks(inner),
      ...(inner.is === 'call' && !inner.grouped ? [{ from: inner.to, to: inner.to, text: '\n' }] : []),
    ];
  };
  const lines = code.length > LONGEST_LINE && statements[0]?.is === 'expression' ? breaks(statements[0].value) : [];
  return edited(code, [...lines, ...pythonEdits(code, statements, () => false)]);
}

/** A step that is not Python already, as a link of a chain. */
function linkOf(step: Exclude<BasicStep, { kind: 'polars' }>, { python = py`None` }: CompiledStep): string[] {
  if (step.kind === 'select') return [called('.select', names(step.columns))];
  if (step.kind === 'sort') {
    const flags = step.by.map(({ descending }) => (descending ? 'True' : 'False'));
    const descending = new Set(flags).size > 1 ? bracketed('[', flags, ']') : flags.find((flag) => flag === 'True');
    const options = { descending, nulls_last: 'True', maintain_order: 'True' };
    return flags.length > 0 ? [called('.sort', names(step.by.map(({ column }) => column)), options)] : [];
  }
  if (step.kind === 'filter') return [called('.filter', [formulaCode(python)])];
  // Python changes some letters of a keyword, such as ligatures, and `self` is taken.
  const isKeyword =
    isIdentifier(step.name) && step.name === step.name.normalize('NFKC') && !/^(self|__debug__)$/.test(step.name);
  return [
    called('.with_columns', [
      isKeyword ? `${step.name}=${formulaCode(python)}` : formulaCode(py`${python}.alias(${step.name})`),
    ]),
  ];
}

/** A formula that needs joins is printed as a step of Python. */
function withJoins(compiled: CompiledStep): CompiledStep {
  const { basic, preparation } = compiled;
  if (!preparation || basic.kind === 'polars') return compiled;
  const { assignments, added } = preparation;
  const bracketedLines = (code: string) => (code.includes('\n') ? `(\n${indented(code)}\n)` : code);
  const lines = assignments.map(([name, value]) => `${name} = ${bracketedLines(formulaCode(value))}`);
  const result = [assignments.at(-1)?.[0], ...linkOf(basic, compiled), called('.drop', names(added))].join('');
  return { ...compiled, basic: { kind: 'polars', code: [...lines, result].join('\n') }, tableCalls: new Set() };
}

/** A string that may run over several lines, and so cannot be indented. */
const SPANS_LINES = /"""|'''|\\\r?\n/;

const rootOf = (node: Node): Node => (isMethodCall(node) && !node.grouped ? rootOf(node.callee.owner) : node);

/** A chain with a line for each method, out of the brackets that it needs in a step. */
function unbracketed(code: string): string {
  const lines = /^\(\n((?: {4}.*\n)+)\)$/.exec(code)?.[1];
  return lines && !SPANS_LINES.test(code) ? lines.replace(/^ {4}/gm, '').trimEnd() : code;
}

/** A step of Python as a link where it only calls methods of `df`, and otherwise as a function to `pipe` through. */
function codeOf(
  written: string,
  name: string,
  tables: string[],
  compiled: CompiledStep,
): { link: string; definition?: string } {
  const code = edited(
    written,
    pythonEdits(written, parseScript(written), (call) => compiled.tableCalls.has(call.to)),
  ).trimEnd();
  const statements = parseScript(code);
  const [last] = statements.slice(-1);
  const uses = descendantsOf(statements).flatMap((node) =>
    node.is === 'name' && tables.includes(node.name) ? node.name : [],
  );
  const eager = needsDataFrame(statements, new Set(tables));
  const chain = unbracketed(code);
  const isChain =
    statements.length === 1 && last?.is === 'expression' && chain.startsWith('df.') && !SPANS_LINES.test(code);
  if (
    isChain &&
    !eager &&
    !compiled.isSeries &&
    uses.filter((use) => use === 'df').length === 1 &&
    rootOf(chain === code ? last.value : { ...last.value, grouped: false }).is === 'name'
  ) {
    const link = (chain === code ? code.slice(0, last.to) : chain).slice('df'.length);
    return { link: link + (code.includes('.collect(') ? `${link.includes('\n') ? '\n' : ''}.lazy()` : '') };
  }
  const margin = /[ \t]*$/.exec(code.slice(0, statements[0]?.from))?.[0] ?? '';
  const lazy = compiled.isSeries ? '.to_frame().lazy()' : '.lazy()';
  const result =
    last?.is === 'expression'
      ? {
          ...last,
          text: `return ${/^(call|name|index)$/.test(last.value.is) ? code.slice(last.from, last.to) : `(${code.slice(last.from, last.to)})`}${lazy}`,
        }
      : { from: code.length, to: code.length, text: `\n${margin}return df${lazy}` };
  const others = [...new Set(uses)].filter((use) => use !== 'df');
  const collected = eager ? ['df', ...others].map((table) => `${margin}${table} = ${table}.collect()\n`).join('') : '';
  return {
    link: `.pipe(${[name, ...others].join(', ')})`,
    definition: `def ${name}(${['df', ...others].join(', ')}):\n${indentedCode(collected + edited(code, [result]))}`,
  };
}

const columnsIn = async (frame: Frame) => (await schemaOf(frame)).map(columnOf);

/** A step as links of a chain, and the function called `name` that they may need. `printed` has the further tables' names in the script. */
export function printStep(
  step: CompiledStep,
  name: string,
  printed: ReadonlyMap<string, string>,
): { links: string[]; definition?: string } {
  const compiled = withJoins(step);
  const { basic } = compiled;
  if (basic.kind !== 'polars') return { links: linkOf(basic, compiled) };
  const { link, definition } = codeOf(basic.code, name, ['df', ...printed.keys()], compiled);
  const alone = `(df${link}\n)`;
  const renames = descendantsOf(parseScript(alone)).flatMap((node) =>
    node.is === 'name' && printed.has(node.name) ? { ...node, text: printed.get(node.name) ?? '' } : [],
  );
  return { links: [edited(alone, renames).slice('(df'.length, -'\n)'.length)], definition };
}

/** Adds the blocks that define a query's table under `name`, and gives its frame. */
export async function define(
  name: string,
  { recipe, table, others }: Query,
  blocks: string[],
  job: JobContext,
): Promise<Frame> {
  const frames = new Map<string, Frame>();
  const printed = new Map<string, string>();
  for (const [other, query] of others) {
    // A further table's own tables may have the names of this one's.
    printed.set(other, `${name === 'df' ? '' : `${name}_`}${isIdentifier(other) ? other : `table_${frames.size}`}`);
    frames.set(other, await define(printed.get(other) ?? other, query, blocks, job));
  }
  const { links, notes } = await sourceChain(recipe.source, table, trialIn(job));
  let { frame } = table;
  const totalling = name === 'df' ? totallingIn(recipe.steps) : undefined;
  let untotalled = { frame, links: links.length };
  const formulas = new Map<number, string[]>();
  let onTotals: number[] = [];
  for (const [index, step] of recipe.steps.entries()) {
    if (step.off || step.kind === 'format') continue;
    if (index === totalling?.index) untotalled = { frame, links: links.length };
    const shown = sparingTotals(await shownStep({ recipe, table, others }, index), recipe.steps.slice(0, index));
    const compiled = await compileStep(shown, index, frame, frames, job, recipe.functions, table.columns);
    frame = compiled.frame;
    const own = printStep(compiled, `${name === 'df' ? '' : `${name}_`}step_${index + 1}`, printed);
    links.push(...own.links);
    if (index === totalling?.index) onTotals = formulasOnTotals(totalling, namesOf(await schemaOf(frame)));
    if (onTotals.includes(index)) formulas.set(index, own.links);
    if (own.definition) blocks.push(`\n${own.definition}\n`);
  }
  blocks.unshift(...placeholders(recipe));
  const assigned = (to: string, chain: string[]) =>
    `${to} = ${chain.length === 1 ? chain.join() : `(\n${indented(chain.join('\n'))}\n)`}`;
  const totals =
    totalling && totalsCode(totalling, await columnsIn(untotalled.frame), await columnsIn(frame), formulas);
  const lines = totals
    ? [
        assigned(SOURCE_ROWS, links.slice(0, untotalled.links)),
        assigned(name, [SOURCE_ROWS, ...links.slice(untotalled.links)]),
        `\n${comment('The totals come from the rows themselves.')}`,
        ...totals.parts,
        assigned(name, [...totals.marking, ...totals.labelling]),
      ]
    : [assigned(name, links)];
  blocks.push([...notes.map(comment), ...lines].join('\n'));
  return frame;
}

export const withDefinitions = (code: string): string => [...definitionsFor(code), code].join('\n\n\n');

/** Those that the code needs, and some `more` lines of each group. */
export function importsOf(body: string, more?: { standard: string[]; installed: string[] }): string {
  const used = new Set(descendantsOf(parseScript(body)).flatMap((node) => (node.is === 'name' ? node.name : [])));
  const moments = ['date', 'datetime', 'time', 'timedelta'].filter((name) => used.has(name));
  const standard = [
    ...(more?.standard ?? []),
    used.has('io') && 'import io',
    used.has('math') && 'import math',
    used.has('pathlib') && 'import pathlib',
    used.has('sqlite3') && 'import sqlite3',
    moments.length > 0 && `from datetime import ${moments.join(', ')}`,
    used.has('ZoneInfo') && 'from zoneinfo import ZoneInfo',
  ];
  const installed = [
    ...(more?.installed ?? []),
    used.has('np') && 'import numpy as np',
    'import polars as pl',
    used.has('cs') && 'import polars.selectors as cs',
    ...llmImports(body),
  ];
  return [standard, installed]
    .map((lines) => lines.filter(Boolean).join('\n'))
    .filter(Boolean)
    .join('\n\n');
}

/** A script that gives the query's table in Python Polars, and in `skimsheet run`. */
export async function printPython(query: Query, job: JobContext): Promise<string> {
  const blocks: string[] = [];
  await define('df', query, blocks, job);
  const body = withDefinitions(await withJsonSchemas(`${blocks.join('\n\n')}\ndf.collect()\n`));
  return `${importsOf(body)}\n\n${body}`;
}

/** The query's last step, be it on or off, as code in which `df` is the table before it. */
export async function printLastStep(query: Query, job: JobContext): Promise<string> {
  const { steps, functions } = query.recipe;
  if (steps.length === 0) return 'df';
  const step = sparingTotals(await shownStep(query, steps.length - 1), steps.slice(0, -1));
  const tables = new Map<string, Frame>();
  for (const [name, other] of query.others) tables.set(name, (await compileQuery(other, job)).frame);
  const { frame } = await compileQuery({ ...query, recipe: { ...query.recipe, steps: steps.slice(0, -1) } }, job);
  const basic = await basicStepOf(step, frame, tables, query.table.columns);
  if (basic.kind === 'polars' && !factsOf(step).retypes) return basic.code;
  const compiled = withJoins(
    await compileStep(step, steps.length - 1, frame, tables, job, functions, query.table.columns),
  );
  return compiled.basic.kind === 'polars' ? compiled.basic.code : `df${linkOf(compiled.basic, compiled).join('')}`;
}
