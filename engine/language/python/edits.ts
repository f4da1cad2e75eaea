// Changes to a user's own Python, made in place so that its layout and comments stay.
import type { Span } from '../../model/problem.ts';
import { allEntries } from '../examples.ts';
import { tokenize } from '../syntax/tokens.ts';
import type { Node, NodeOf, Statement } from '../syntax/tree.ts';
import { descendantsOf } from '../syntax/walk.ts';

export type Edit = Span & { text: string };
export type MethodCall = NodeOf<'call'> & { callee: NodeOf<'attribute'> };

export const isMethodCall = (node: Node | Statement): node is MethodCall =>
  node.is === 'call' && node.callee.is === 'attribute';

export const edited = (code: string, edits: readonly Edit[]): string =>
  edits
    .toSorted((a, b) => b.from - a.from)
    .reduce((text, edit) => text.slice(0, edit.from) + edit.text + text.slice(edit.to), code);

/** Indents code, but not the lines inside its strings. */
export function indentedCode(code: string): string {
  const strings = tokenize(code, 0, 'python', false).filter(({ is }) => is === 'string');
  return code.replace(/(?<=^|\n)(?=[^\r\n])/g, (_, at: number) =>
    strings.some(({ from, to }) => from < at && at < to) ? '' : '    ',
  );
}

/** The arguments that make Python keep order and repeat its samples, as a recipe does by default. */
const ORDERED = new Map([
  ['group_by', 'maintain_order=True'],
  ['unique', 'maintain_order=True'],
  ['sort', 'maintain_order=True'],
  ['join', 'maintain_order="left_right"'],
  ['sample', 'seed=0'],
  ['shuffle', 'seed=0'],
  ['sort_by', 'maintain_order=True'],
]);

function orderEdits(call: MethodCall, name: string, code: string): Edit[] {
  const isRight = call.args.some(
    ({ name, value }) => name === 'how' && value.is === 'constant' && value.value === 'right',
  );
  const wanted = name === 'join' && isRight ? 'maintain_order="right_left"' : ORDERED.get(name);
  if (wanted === undefined || call.args.some(({ name }) => name === '**')) return [];
  const given = call.args.find(({ name }) => name === wanted.split('=')[0]);
  if (given)
    return given.value.is === 'constant' && [false, null, 'none', 'left'].includes(given.value.value as string)
      ? [{ ...given, text: wanted }]
      : [];
  if (name === 'shuffle' && call.args.length > 0) return [];
  const last = call.args.at(-1);
  const at = last?.to ?? code.indexOf('(', call.callee.to) + 1;
  if (last?.value.is === 'comprehension' && last.value.makes === 'generator')
    return [{ ...last, text: `(${code.slice(last.from, last.to)}), ${wanted}` }];
  const gap = /\n[ \t]*$/.exec(code.slice(0, last?.from))?.[0] ?? ' ';
  return [{ from: at, to: at, text: last ? `,${gap}${wanted}` : wanted }];
}

/** Brings older spellings up to date, and keeps order. `onTable` tells the calls that made a table from a table. */
export function pythonEdits(
  code: string,
  statements: readonly Statement[],
  onTable: (call: MethodCall) => boolean,
): Edit[] {
  const entries = allEntries().filter(({ owner }) => /^(pl|cs|Expr|Frame|GroupBy|Series)\b/.test(owner));
  return descendantsOf(statements)
    .filter(isMethodCall)
    .flatMap((call) => {
      const { owner, name: written, to } = call.callee;
      const space = owner.is === 'attribute' || owner.is === 'name' ? owner.name : '';
      const spaced = entries.filter((one) => one.owner === space || one.owner === `Expr.${space}`);
      const within =
        spaced.length > 0
          ? spaced
          : entries.filter((one) => (onTable(call) ? /^(Frame|GroupBy)$/ : /^(Expr|Frame|Series)$/).test(one.owner));
      const found =
        within.find(({ name }) => name === written) ?? within.find(({ entry }) => entry.was?.includes(written));
      if (!found) return [];
      const renames = call.args.flatMap(({ name: old = '', from }) => {
        const now = Object.entries(found.entry.params ?? {}).find(([, { traits }]) => traits.older?.includes(old));
        return now ? { from, to: from + old.length, text: now[0] } : [];
      });
      const ordered = onTable(call) || !/^(sort|join)$/.test(found.name) ? orderEdits(call, found.name, code) : [];
      return [{ from: to - written.length, to, text: found.name }, ...renames, ...ordered];
    });
}
