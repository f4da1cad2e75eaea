// What a script with `.llm` needs to run under the polars-llm package.
import { jsonSchemaOf, type Plain } from '../vocabulary/llm/shape.ts';
import { quoteText } from '../../model/quote-text.ts';
import { evaluate } from '../interpreter/evaluate.ts';
import { Scope } from '../interpreter/scope.ts';
import { Session } from '../interpreter/session.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Node, Statement } from '../syntax/tree.ts';
import { descendantsOf } from '../syntax/walk.ts';
import { HINT_NAMES, HintName } from '../vocabulary/llm/hints.ts';
import { isJsonSchema, shapeOf } from '../vocabulary/llm/schema.ts';
import { edited, isMethodCall, type Edit, type MethodCall } from './edits.ts';

const isLlmCall = (node: Node | Statement): node is MethodCall =>
  isMethodCall(node) && node.callee.owner.is === 'attribute' && node.callee.owner.name === 'llm';

function literal(value: Plain): string {
  if (typeof value === 'string') return quoteText(value);
  if (value === null || typeof value === 'boolean') return value === null ? 'None' : value ? 'True' : 'False';
  if (typeof value === 'number') return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return `{${Object.entries(value)
    .map(([name, item]) => `${quoteText(name)}: ${literal(item)}`)
    .join(', ')}}`;
}

/** The dict that an argument is, or that its name was last given. */
function dictAt(node: Node, nodes: (Node | Statement)[]): Node | undefined {
  if (node.is !== 'name') return node.is === 'dict' ? node : undefined;
  const sets = (target: Node) => target.is === 'name' && target.name === node.name;
  const setting = nodes.findLast((one) => one.is === 'assign' && one.to < node.from && one.targets.some(sets));
  return setting?.is === 'assign' && setting.value.is === 'dict' ? setting.value : undefined;
}

/** LangChain takes any dict for a JSON Schema, so a dict of types is rewritten as one. */
export async function withJsonSchemas(code: string): Promise<string> {
  const nodes = descendantsOf(parseScript(code));
  const scope = new Scope(new Session());
  for (const name of HINT_NAMES.keys()) scope.set(name, new HintName(name));
  const edits: Edit[] = [];
  for (const { name, value } of nodes.filter(isLlmCall).flatMap(({ args }) => args)) {
    const dict = name === 'schema' ? dictAt(value, nodes) : undefined;
    // One that uses the script's own names stays as it is.
    const given = dict ? await evaluate(dict, scope).catch(() => null) : null;
    if (given === null || isJsonSchema(given)) continue;
    const text = literal({ title: 'Answer', description: '', ...jsonSchemaOf(await shapeOf(given)) });
    edits.push({ from: value.from, to: value.to, text });
  }
  return edited(code, edits);
}

/** The imports that a script's `.llm` calls and classes lack. */
export function llmImports(code: string): string[] {
  const nodes = descendantsOf(parseScript(code));
  const imported = nodes.flatMap((node) => (node.is === 'import' ? node.names.map(({ as }) => as) : []));
  const used = nodes.flatMap((node) => (node.is === 'class' ? descendantsOf(node) : []));
  const lacks = (name: string) =>
    !imported.includes(name) && used.some((node) => node.is === 'name' && node.name === name);
  return [
    ...(nodes.some(isLlmCall) ? ['import polars_llm  # noqa: F401'] : []),
    ...[...HINT_NAMES].flatMap(([name, module]) => (lacks(name) ? `from ${module} import ${name}` : [])),
  ];
}
