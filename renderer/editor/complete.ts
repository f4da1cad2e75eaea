import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { quoteName } from '../../engine/language/editor/names.ts';
import type { Column } from '../../engine/protocol/column.ts';
import { QUOTED } from './intent.ts';

export function completeColumns(context: CompletionContext, columns: Column[]): CompletionResult | null {
  const { state, pos, explicit } = context;
  const before = state.sliceDoc(0, pos).replace(QUOTED, (quoted) => ' '.repeat(quoted.length));
  const offer = (from: number, spell: (name: string) => string, to = pos): CompletionResult => ({
    from,
    to,
    options: columns.map(({ name, type }) => ({ label: name, detail: type, apply: spell(name) })),
  });

  const open = before.search(/['"`]/);
  if (open >= 0) {
    const quote = before.charAt(open);
    if (quote !== '`' && !/\bcol\(\s*$/.test(before.slice(0, open))) return null;
    const closing = state.sliceDoc(pos, pos + 1) === quote ? '' : quote;
    const escaped = (name: string): string =>
      quote === '`' ? name.replaceAll('`', '``') : name.replace(/['"\\]/g, (mark) => `\\${mark}`);
    return offer(open + 1, (name) => escaped(name) + closing);
  }
  const from = before.search(/[\p{L}\p{N}_]*$/u);
  if (before.charAt(from - 1) === '.' || /\d/.test(before.charAt(from)) || (from === pos && !explicit)) return null;
  return offer(from, quoteName);
}
