import { columnLetters, columnOfLetters } from '../../../../model/areas.ts';
import { LONGEST_FORMULA } from '../../../../model/formula-cells.ts';
import { MOST_COLUMNS } from '../../../workbook/read/limits.ts';

const MOST_SHARED = 10_000;
const NAME_PART = String.raw`[\p{L}\d_.\\]`;
const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d{1,7}`];
/** Text, quoted names and brackets are matched only to step over them. */
const REFERENCES = new RegExp(
  String.raw`"[^"]*"?|'[^']*'?|\[[^\]]*\]?|(?<!${NAME_PART}|\$)(${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?!${NAME_PART}|[(!\[])`,
  'gu',
);

/** A formula as it reads when it is copied so many rows down and columns across. */
export const moved = (formula: string, down: number, across: number): string =>
  formula.replace(REFERENCES, (whole, reference?: string) => {
    const shifted = reference?.replace(/(\$?)(?:([A-Z]+)|(\d+))/g, (part, fixed, letters?: string, digits?: string) => {
      if (fixed) return part;
      const place = letters ? columnOfLetters(letters) + across : Number(digits) - 1 + down;
      if (place < 0 || (letters && place >= MOST_COLUMNS)) return '#';
      return letters ? columnLetters(place) : String(place + 1);
    });
    return shifted?.includes('#') ? '#REF!' : (shifted ?? whole);
  });

/** Spells formulas as Excel shows them. A shared one is written only in the first of its cells. */
export class Formulas {
  private readonly shared = new Map<number, { text: string; row: number; column: number }>();

  spell(written: string, { kind, id }: { kind?: string; id?: number }, row: number, column: number): string {
    let text = written.slice(0, LONGEST_FORMULA).replace(/_xl(fn|ws|pm)\./g, '');
    if (kind === 'shared' && id !== undefined) {
      const first = this.shared.get(id);
      if (text) this.shared.set(id, { text, row, column });
      else if (first) text = moved(first.text, row - first.row, column - first.column);
      // Excel shares a formula among cells that lie together, so the oldest is no longer wanted.
      if (this.shared.size > MOST_SHARED) this.shared.delete(this.shared.keys().next().value as number);
    }
    return text && (kind === 'array' ? `{=${text}}` : `=${text}`);
  }
}
