// One compiled step as Python Polars: links of a method chain, and the function that they may pipe through.
import type { BasicStep } from '../model/steps/basic.ts';
import { selectorOf } from '../model/column.ts';
import { needsDataFrame } from '../language/eager.ts';
import { isIdentifier } from '../language/editor/names.ts';
import { quoteText } from '../model/quote-text.ts';
import { unsupported } from '../language/faults.ts';
import { callsNumfmt } from '../language/spreadsheet/formats/numfmt-call.ts';
import { py } from '../language/terms/python.ts';
import type { CompiledStep } from '../steps/compile.ts';
import { parseScript } from '../language/syntax/parse.ts';
import type { Node } from '../language/syntax/tree.ts';
import { unparse } from '../language/unparse.ts';
import { descendantsOf } from '../language/syntax/walk.ts';
import { edited, indentedCode, isMethodCall, pythonEdits, type Edit } from '../language/python/edits.ts';
import { bracketed, called, indented } from '../model/python-text.ts';

const names = (columns: readonly string[]) => columns.map((name) => quoteText(selectorOf(name)));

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
export function linkOf(step: Exclude<BasicStep, { kind: 'polars' }>, { python = py`None` }: CompiledStep): string[] {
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
export function withJoins(compiled: CompiledStep): CompiledStep {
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
