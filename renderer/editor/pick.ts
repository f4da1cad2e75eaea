import { quoteName } from '../../engine/language/editor/names.ts';
import { col } from '../../engine/steps/parts/spell.ts';
import { isPipeline } from '../tabs/intent.ts';
import { cursorContextOf } from './cursor-context.ts';
import { inQuotes } from './suggest.ts';

/** What a click on a column's header types between two texts. */
export function pickedName(name: string, before: string, after: string, columns: string[]): string {
  const { quote } = cursorContextOf(before);
  if (quote) return inQuotes(name, quote.mark) + (after.startsWith(quote.mark) ? '' : quote.mark);
  const spelt = isPipeline(before + after, columns) ? col(name) : quoteName(name);
  return /[\p{L}\p{N}_`)]$/u.test(before) ? ` ${spelt}` : spelt;
}
