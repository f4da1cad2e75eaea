// Text files are typed one by one. Where a file's dates or numbers are ambiguous, the other files decide how to read
// them.
import { collectCells } from '../../polars/cells.ts';
import { col } from '../../polars/expr.ts';
import { select, slice, type Frame } from '../../polars/frame.ts';
import type { Kind } from '../../model/dtype.ts';
import { parseMoment } from '../../model/notation/moments.ts';
import { unpadded } from '../types/reading.ts';
import type { Side } from '../types/settle.ts';
import type { Member, MemberPreparer } from './member.ts';
import { formatNamed } from '../registry.ts';
import { ORDERS } from '../../model/notation/notation.ts';

const SAMPLE_ROWS = 2000;
const MOST_WITNESSES = 50;

const kindIn = ({ table }: Member, column: string): Kind | undefined =>
  table.columns.find(({ name }) => name === column)?.kind;

const sampleOf = async (frame: Frame, column: string): Promise<string[]> =>
  (await collectCells(slice(select(frame, [col(column)]), 0, SAMPLE_ROWS))).map(([cell]) => unpadded(cell ?? ''));

/** The decimal mark or date order that a file's cells prove for a column, if any. */
async function sideIn(member: Member, column: string): Promise<Side | undefined> {
  const { written, frame } = member.table;
  if (!written) return undefined;
  const texts = await sampleOf(written.frame, column);
  const kind = kindIn(member, column);
  if (kind === 'float' || kind === 'integer') {
    if (texts.some((text) => /\.(\d\d?|\d{4,})$|,\d{3}[,.]\d/.test(text))) return 'decimal_point';
    return texts.some((text) => /,(\d\d?|\d{4,})$|\.\d{3}[,.]\d/.test(text)) ? 'decimal_comma' : undefined;
  }
  const values = await sampleOf(frame, column);
  for (const [at, text] of texts.entries()) {
    const fitting = ORDERS.filter((order) => parseMoment(text, order)?.date === values[at]?.slice(0, 10));
    if (fitting.length === 1) return fitting[0];
  }
  return undefined;
}

/**
 * The columns that a file left as text for being ambiguous, or read with a decimal point while other files have decimal
 * commas.
 */
async function doubtsOf(member: Member, commaSeparators: Set<string>): Promise<string[]> {
  const { notices, written, columns } = member.table;
  const doubts = notices.flatMap((notice) => (notice.kind === 'two-readings' && !notice.taken ? notice.column : []));
  if (!written || written.decimalComma || !commaSeparators.has(written.separator)) return doubts;
  for (const { name, kind } of columns) {
    if (kind === 'float' && (await sideIn(member, name)) === undefined) doubts.push(name);
  }
  return doubts;
}

/** Whether some files differ in their decimal mark, or in the order of day and month. */
export function differInNotation(members: Member[]): boolean {
  const columns = members.flatMap(({ leader, table }) => (leader ? [] : table.columns));
  return (['mark', 'order'] as const).some(
    (side) => new Set(columns.flatMap(({ notation }) => notation?.[side] ?? [])).size > 1,
  );
}

export async function settleDoubts(members: Member[], reader: MemberPreparer, signal: AbortSignal): Promise<Member[]> {
  const commaSeparators = new Set(
    members.flatMap(({ table: { written } }) => (written?.decimalComma ? written.separator : [])),
  );
  const sides = new Map<string, Side | undefined>();
  async function sideFor(column: string): Promise<Side | undefined> {
    if (sides.has(column)) return sides.get(column);
    const typed = members.filter((member) => !member.leader && (kindIn(member, column) ?? 'text') !== 'text');
    const shown = new Set<Side | undefined>();
    for (const member of typed.slice(0, MOST_WITNESSES)) shown.add(await sideIn(member, column));
    shown.delete(undefined);
    return sides.set(column, shown.size === 1 ? [...shown][0] : undefined).get(column);
  }

  const settled: Member[] = [];
  for (const member of members) {
    if (member.leader) {
      settled.push(member);
      continue;
    }
    const read_as = [];
    for (const column of await doubtsOf(member, commaSeparators)) {
      const as = await sideFor(column);
      if (as) read_as.push({ column, as });
    }
    const again = read_as.length > 0 ? await reader.again(member, { read_as }, signal) : member;
    const notices = read_as.map(({ column, as }) => ({ kind: 'like-other-files' as const, name: column, column, as }));
    const fits = read_as.every(({ column }) => kindIn(again, column) !== 'text');
    settled.push(fits ? { ...again, settled: notices } : member);
  }
  return settled;
}

/** Reads text files again for the columns that must become text, so that those keep the file's spelling, such as `1.50`. */
export async function keepSpellings(
  members: Member[],
  asText: Set<string>,
  reader: MemberPreparer,
  signal: AbortSignal,
): Promise<Member[]> {
  const respelt: Member[] = [];
  for (const member of members) {
    const { origin, rows, leader } = member;
    const last = respelt.at(-1);
    if (leader && last) {
      respelt.push({ ...last, origin, rows, leader });
      continue;
    }
    const typed = member.fields.filter(({ name, dtype }) => asText.has(name) && dtype !== 'String');
    const spells = !formatNamed(member.table.format).storesTypes;
    const schema_overrides = typed.map(({ name }) => ({ column: name, type: 'String' }));
    const again = spells && typed.length > 0 ? await reader.again(member, { schema_overrides }, signal) : member;
    respelt.push({ ...again, settled: member.settled?.filter(({ column = '' }) => !asText.has(column)) });
  }
  return respelt;
}
