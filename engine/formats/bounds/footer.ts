// Where a table ends: above its totals, its notes or another table. Lines that may be one of those are held back until
// a later row shows that they are data, so the end is found in one pass, however long the table is.
import { badOption, type Problem, type ProblemError } from '../../model/problem.ts';
import { counted } from '../../model/problems/wording.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { excerpt } from '../types/advice.ts';
import { columnLooks, isFilled, isPlaceholder, isValue, isWordy, misfitsOf, shareOf, spanOf } from './cells.ts';
import { hasUsualNames, judgeHeader } from './header.ts';
import { fitsTable, isLikeLoneRows, isNote, opensNote } from './notes.ts';
import { type Line, type Profile } from './profile.ts';
import { isLabel, isPhraseWithSum, isUsualLabel, labelOf, lineOfSums, provesTotals } from './totals.ts';
import { isRuler } from './titles.ts';

/** A reader's own record, and its `line` unless it is blank. */
export interface Held<Item> {
  item: Item;
  line?: Line;
}

export const MOST_HELD = 200;
/** How many lines above another table's header may be its titles, and how many rows below it are judged. */
const NEXT_TITLES = 2;
const NEXT_ROWS = 3;

const textOf = ({ cells }: Line): string => excerpt(cells.filter(isFilled).join(', ').trim());

export const noSuchTable = (file: string, wanted: number, count: number): ProblemError =>
  badOption('table_number', `is ${wanted}, but “${file}” has only ${counted(count, 'table')}`);

export class Footer<Item> {
  /** The table has ended, and no later line belongs to it. */
  ended = false;
  /** The lines that are left out, once the table has ended. A following table contributes only its first lines. */
  leftOut: Held<Item>[] = [];
  /** The header of the next table. */
  next: Line | undefined;
  private held: Held<Item>[] = [];
  private judged = 0;
  private totals: Line[] = [];
  private notes: Line[] = [];
  private keptTotals: Line | undefined;
  private keptNote: Line | undefined;
  private readonly summing: number | undefined;

  /** `declared` is the row that a workbook itself calls the totals. */
  constructor(
    private readonly profile: Profile,
    private readonly options: Pick<ReadOptions, 'skip_totals' | 'skip_footer' | 'table_number'>,
    private readonly declared?: number,
  ) {
    this.summing = lineOfSums(profile)?.number;
  }

  /** The number of lines of totals and notes that are left out. */
  get lines(): number {
    return this.totals.length + this.notes.length;
  }

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /**
   * A quick test of whether the table may end at a line. `column` is its first filled cell, and `text` that cell's text
   * unless it is known to be a value. A line that fails need not be pushed, unless other lines are being held.
   */
  mayEndAt(number: number, gap: boolean, column: number, text: string | undefined): boolean {
    const { left, looks, full } = this.profile;
    if (gap || column < left || (column > left && full[left])) return true;
    if (number === this.declared || number === this.summing) return true;
    if (text === undefined) return false;
    if (isValue(looks[column])) return !/^[-+$€£]?\d\S*( \d\S*)?$/.test(text);
    return isLabel(text) || opensNote(text) || text.startsWith('--');
  }

  /** Gives the items that have now proved to be part of the table. */
  push(item: Item, line?: Line): Item[] {
    if (this.ended) return [];
    this.held.push({ item, line });
    return line || this.held.length > MOST_HELD ? this.judge(false) : [];
  }

  /** Call this after the last line. It gives the held items that are part of the table. */
  end(): Item[] {
    const items = this.ended ? [] : this.judge(true);
    return this.ended ? items : [...items, ...this.close(this.held.length)];
  }

  notices(): Problem[] {
    const { totals, notes, keptTotals, keptNote, next, options } = this;
    const keep = (label: string, options: ReadOptions) => [{ label, options }];
    const found: Problem[] = [];
    if (totals[0]) {
      const fixes = keep('Keep the totals', { skip_totals: false });
      if (!options.skip_totals || !labelOf(totals[0].cells))
        found.push({ kind: 'skipped-totals', count: totals.length, first: textOf(totals[0]), fixes });
    } else if (keptTotals && options.skip_totals === undefined) {
      const fixes = keep('Leave out the totals row', { skip_totals: true });
      found.push({ kind: 'totals-row', first: textOf(keptTotals), fixes });
    } else if (options.skip_totals && this.ended) found.push({ kind: 'no-totals-row' });
    if (keptNote) {
      const fixes = keep('Leave out the note', { skip_footer: true });
      found.push({ kind: 'note-row', first: textOf(keptNote), fixes });
    }
    const fixes = keep('Keep these lines', { skip_footer: false });
    if (notes[0]) found.push({ kind: 'skipped-notes', count: notes.length, first: textOf(notes[0]), fixes });
    if (next) {
      const onward = keep('Read the next table', { table_number: (options.table_number ?? 1) + 1 });
      found.push({ kind: 'next-table', line: next.number, first: textOf(next), fixes: [...onward, ...fixes] });
    }
    return found;
  }

  private release(count: number): Item[] {
    this.judged = Math.max(0, this.judged - count);
    return this.held.splice(0, count).map(({ item }) => item);
  }

  private judge(final: boolean): Item[] {
    const items: Item[] = [];
    for (let entry; (entry = this.held[this.judged]);) {
      const { line } = entry;
      const top = line && this.topOfNext(this.judged, line);
      if (line && top !== undefined) {
        const below = this.held.slice(this.judged + 1).flatMap(({ line }) => line ?? []);
        if (!final && below.length < NEXT_ROWS && this.held.length <= MOST_HELD) return items;
        if (this.headsTable(line, below)) {
          this.next = line;
          return [...items, ...this.close(top)];
        }
      }
      const isRow = line && this.isRow(line, this.judged === 0);
      this.judged++;
      if (isRow || this.judged > MOST_HELD) items.push(...this.release(this.judged));
    }
    return items;
  }

  private isRow(line: Line, followsRow: boolean): boolean {
    const { number, gap, cells } = line;
    const column = cells.findIndex(isFilled);
    if (followsRow && !this.mayEndAt(number, gap, column, cells[column] ?? '')) return true;
    if (number === this.declared || number === this.summing || labelOf(cells)) return false;
    return fitsTable(line, this.profile) && (column === this.profile.left || !provesTotals(line, this.profile));
  }

  /** Where another table would start, with its titles, if this line were its header. */
  private topOfNext(at: number, line: Line): number | undefined {
    const { profile, options, held } = this;
    const [first] = profile.lines;
    if (options.skip_footer === false || profile.width < 2 || !first || line.number === first.number) return undefined;
    const names = line.cells.filter(isFilled);
    if (names.length < 2 || new Set(names).size < names.length || names.some(isPlaceholder)) return undefined;
    if (!isWordy(line.cells.map((cell) => (/^(19|20)\d\d$/.test(cell ?? '') ? null : cell)))) return undefined;
    // Files that were joined together, and the sections of a report, repeat the names. More names make another table.
    const isRepeat = shareOf(names, (name) => profile.header.includes(name)) >= Math.max(0.6, 1 - 1.5 / profile.width);
    if (isRepeat && names.length <= profile.width) return undefined;
    let top = line.gap ? at : undefined;
    for (let above = at - 1, titles = 0; above >= 0 && titles < NEXT_TITLES; above--) {
      const title = held[above]?.line;
      if (!title) continue;
      if (title.cells.filter(isFilled).length > 1 || !isWordy(title.cells)) break;
      if (title.gap) top = above;
      titles++;
    }
    return top;
  }

  /** One row of words among numbers proves little, so the names or the rows below must differ from the table's too. */
  private headsTable({ cells }: Line, below: Line[]): boolean {
    const { looks, header, rows: ours } = this.profile;
    const rows = below.slice(0, NEXT_ROWS).map(({ cells }) => cells);
    if (!rows[0] || rows[0].filter(isFilled).length < 2 || below[0]?.gap) return false;
    const verdict = judgeHeader(cells, rows);
    const theirs = columnLooks(rows.filter((row) => !labelOf(row)));
    const isNamed = hasUsualNames(cells) && !ours.some((row) => isWordy(row) && hasUsualNames(row));
    const isOtherWidth = spanOf(cells) !== Math.max(looks.length, spanOf(header)) && theirs.length === spanOf(cells);
    if (verdict !== 'names') return verdict === 'unsure' && isNamed && isOtherWidth;
    const misfits = misfitsOf(cells, looks).length;
    const differs = theirs.some((look, at) => look !== 'missing' && looks[at] !== 'missing' && look !== looks[at]);
    const overValues = misfitsOf(cells, theirs).length;
    return isNamed || isOtherWidth || overValues > 1 || (differs && (misfits > 0 || !isWordy(cells)));
  }

  /** Ends the table within the first `count` held items, above the totals and notes that close them. */
  private close(count: number): Item[] {
    const { profile, options } = this;
    const lines = this.held.slice(0, count).flatMap(({ line }) => line ?? []);
    const first = this.footerStart(lines);
    const [last, gone] = [lines[first - 1], lines.slice(first)];
    this.totals = gone.filter((line) => this.hasValues(line) || (options.skip_totals && this.maySum(line)));
    this.notes = gone.filter((line) => !this.totals.includes(line));
    if (last && profile.rows.length > 1 && this.maySum(last) && !isUsualLabel(last, profile)) this.keptTotals = last;
    if (last && this.mayBeRow(lines, first - 1)) this.keptNote = last;

    this.ended = true;
    const staying = gone[0] || this.next ? this.held.findIndex(({ line }) => last && line === last) + 1 : count;
    const items = this.release(staying);
    [this.leftOut, this.held] = [this.held, []];
    return items;
  }

  private hasValues(line: Line): boolean {
    return line.number === this.declared || fitsTable(line, this.profile);
  }

  private maySum(line: Line): boolean {
    return line.number === this.summing || labelOf(line.cells)?.kind === 'total' || isPhraseWithSum(line, this.profile);
  }

  /** Whether the line at `at` starts as a note does, but touches rows that are like it. */
  private mayBeRow(lines: Line[], at: number): boolean {
    const { profile, options } = this;
    const line = lines[at];
    if (!line || options.skip_footer !== undefined || lines.slice(0, at + 1).some(({ gap }) => gap)) return false;
    return isNote(line, profile) && isLikeLoneRows(line, profile);
  }

  /** The index of the first line that is left out, or `lines.length` if none is. */
  private footerStart(lines: Line[]): number {
    const { profile, declared } = this;
    const { skip_totals, skip_footer = true } = this.options;
    const labels = lines.map(({ cells }) => labelOf(cells)?.text);
    const opens = lines.map((line, at) => {
      const isRepeated = labels[at] !== undefined && labels.indexOf(labels[at]) !== labels.lastIndexOf(labels[at]);
      const isTotals =
        line.number === declared || (skip_totals && this.maySum(line)) || (!isRepeated && provesTotals(line, profile));
      if (skip_totals !== false && isTotals) return true;
      return skip_footer && !this.hasValues(line) && isNote(line, profile) && !this.mayBeRow(lines, at);
    });
    // Any other line with values is left out only below totals. A line without values is left out only if notes are.
    const follows = (first: number) => (line: Line, at: number) =>
      at < first ||
      opens[at] ||
      (this.hasValues(line)
        ? lines.slice(first, at).some((above) => this.hasValues(above)) && !hasKey(line, profile)
        : skip_footer);
    const first = lines.findIndex((_, at) => opens[at] && lines.every(follows(at)));
    if (first < 0 || !skip_footer) return first < 0 ? lines.length : first;
    // A line of dashes above the totals is left out with them, and so is a heading above the notes.
    const top = lines.findLastIndex(({ gap }, at) => gap && at <= first);
    const isHeaded = top >= 0 && lines.slice(top, first + 1).every((line) => !this.hasValues(line));
    return isHeaded ? top : first - Number(first > 0 && isRuler(lines[first - 1]?.cells ?? []));
  }
}

/** Whether the line has a name, date or other key beside its label, which a summary row would not have. */
const hasKey = ({ cells }: Line, { looks }: Profile): boolean =>
  cells.some((cell, at) => isFilled(cell) && at !== labelOf(cells)?.column && looks[at] !== 'number');
