// A recipe as a Python Polars script.
import type { Frame } from '../polars/frame.ts';
import type { JobContext } from '../language/interpreter/job-context.ts';
import { sparingTotals } from '../steps/totals/sparing.ts';
import { linkOf, printStep, withJoins } from './print-step.ts';
import { compileOthers, compileQuery, queryBefore, type Query } from './query.ts';
import { printableComparison } from './print-comparison.ts';
import { printable } from './print-edits.ts';
import { isIdentifier } from '../language/editor/names.ts';
import { basicStepOf, compileStep, frameColumns } from '../steps/compile.ts';
import { parseScript } from '../language/syntax/parse.ts';
import { descendantsOf } from '../language/syntax/walk.ts';
import { comment, indented } from '../model/python-text.ts';
import { llmImports, withJsonSchemas } from '../language/python/llm.ts';
import { definitionsFor } from '../language/definitions.ts';
import { factsOf } from '../steps/kinds/index.ts';
import { placeholders } from '../steps/placeholders.ts';
import { namesOf } from '../steps/parts/columns.ts';
import { SOURCE_ROWS, totalsCode } from '../steps/totals/code.ts';
import { formulasOnTotals } from '../steps/totals/formulas.ts';
import { totallingIn } from '../steps/totals/following.ts';
import { schemaOf } from '../polars/run.ts';
import { trialIn } from './python-trial.ts';
import { sourceChain } from '../formats/python.ts';

function shownStep(query: Query, index: number): ReturnType<typeof printable> {
  const step = query.recipe.steps[index];
  if (step?.kind !== 'compare') return printable(query, index);
  return printableComparison(step, queryBefore(query, index));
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
    totalling && totalsCode(totalling, await frameColumns(untotalled.frame), await frameColumns(frame), formulas);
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
  const tables = await compileOthers(query, job);
  const { frame } = await compileQuery(queryBefore(query, steps.length - 1), job);
  const basic = await basicStepOf(step, frame, tables, query.table.columns);
  if (basic.kind === 'polars' && !factsOf(step).retypes) return basic.code;
  const compiled = withJoins(
    await compileStep(step, steps.length - 1, frame, tables, job, functions, query.table.columns),
  );
  return compiled.basic.kind === 'polars' ? compiled.basic.code : `df${linkOf(compiled.basic, compiled).join('')}`;
}
