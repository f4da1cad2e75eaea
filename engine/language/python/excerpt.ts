// What surrounds pasted code and is no part of its pipeline.
import type { Statement } from '../syntax/tree.ts';

const PROMPT = /^[ \t]*(?:>>>|In \[\d+\]:)(?: |$)/m;
const ANY_PROMPT = /^[ \t]*(?:>>>|In \[\d+\]:|\.\.\.:?)(?: |$)/;

const blank = (text: string) => ' '.repeat(text.length);

/** Blanks out Markdown's fences, and a console's prompts and output. Every place in the text stays where it is. */
export function withoutPrompts(pasted: string): string {
  const code = pasted.replace(/^[ \t]*```\w*[ \t]*$/gm, blank);
  if (!PROMPT.test(code)) return code;
  return code.replace(/^.*$/gm, (line) => (ANY_PROMPT.test(line) ? line.replace(ANY_PROMPT, blank) : blank(line)));
}

const isMainGuard = (statement: Statement): statement is Statement & { is: 'if' } =>
  statement.is === 'if' &&
  statement.test.is === 'compare' &&
  statement.test.first.is === 'name' &&
  statement.test.first.name === '__name__' &&
  statement.test.rest[0]?.operator === '==';

const opened = (statements: readonly Statement[]): Statement[] =>
  statements.flatMap((one) => (one.is === 'with' || isMainGuard(one) ? opened(one.body) : one));

/** The statements as they run, with `with`, `if __name__ == "__main__"` and a closing `main()` opened up. */
export function unwrapped(script: readonly Statement[]): Statement[] {
  const statements = opened(script);
  const last = statements.at(-1);
  const call = last?.is === 'expression' && last.value.is === 'call' ? last.value : undefined;
  const name = call?.args.length === 0 && call.callee.is === 'name' ? call.callee.name : undefined;
  const main = statements.findLast((statement) => statement.is === 'def' && statement.name === name);
  if (main?.is !== 'def' || main.params.length > 0) return statements;
  const body = opened(main.body).flatMap((statement): Statement[] => {
    if (statement.is !== 'return') return [statement];
    const { value } = statement;
    return value ? [{ is: 'expression', value, from: value.from, to: value.to }] : [];
  });
  return [...statements.slice(0, -1).filter((statement) => statement !== main), ...body];
}
