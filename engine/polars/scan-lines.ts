import type { Frame } from './frame.ts';
import { amended, hiddenName, membersOf } from './plan-tree.ts';
import { schemaNode } from './scan.ts';

export const LINE = hiddenName('line');

/** The lines behind a plain scan of a CSV, as the column `LINE`. The file must hold no zero byte. */
export function linesOf({ plan }: Frame): Frame | undefined {
  const { Slice, Scan } = membersOf(plan);
  if (Slice) {
    const lines = linesOf({ plan: membersOf(Slice).input ?? null });
    return lines && { plan: amended(plan, { input: lines.plan }) };
  }
  const { options } = membersOf(membersOf(membersOf(Scan).scan_type).Csv);
  if (!options) return undefined;
  const parse_options = { ...membersOf(membersOf(options).parse_options), separator: 0, quote_char: null };
  const schema = schemaNode([{ name: LINE, dtype: 'String' }]);
  return { plan: amended(plan, { scan_type: { Csv: { options: { ...membersOf(options), parse_options, schema } } } }) };
}
