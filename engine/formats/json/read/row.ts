// One JSON value as a row of cells.
import { numeral } from '../../../model/problems/wording.ts';
import { NotJson, type JsonScanner } from './scanner.ts';
import { ARRAY, OBJECT, JsonShape, STRING } from './shape.ts';

const MOST_COLUMNS = 16_384;

export class RowReader {
  /** Its members are the columns. */
  readonly table = new JsonShape();
  /** The row that was read last: a string's content, or any other value's JSON. Nulls are left out. */
  readonly positions: number[] = [];
  readonly cells: string[] = [];
  count = 0;
  repeated: { name: string; line: number } | undefined;

  /** `names` are for the items of an array. */
  constructor(
    private readonly scanner: JsonScanner,
    private readonly names: string[],
  ) {}

  /** An object's keys and an array's positions are columns; any other value goes into `value`. */
  read(): void {
    const { scanner, table } = this;
    const code = scanner.peek();
    this.count = 0;
    table.visits++;
    if (code === 123) {
      for (let more = scanner.open(125), next = 0; more; more = scanner.more(125)) {
        const likely = table.members[next];
        const name = scanner.key(likely);
        const column = likely && name === undefined ? likely : this.column(name ?? '');
        next = column.position + 1;
        this.cell(column);
      }
    } else if (code === 91) {
      for (let more = scanner.open(93), nth = 0; more; more = scanner.more(93))
        this.cell(this.column(this.names[nth++] ?? `column_${nth}`));
    } else if (code === 110) scanner.value();
    else this.cell(this.column('value'));
  }

  private column(name: string): JsonShape {
    const known = this.table.byName.get(name);
    if (known) return known;
    if (this.table.members.length < MOST_COLUMNS) return this.table.add(name, undefined);
    throw new NotJson(`the rows have more than ${numeral(MOST_COLUMNS)} different keys`);
  }

  private cell(column: JsonShape): void {
    const { scanner } = this;
    if (column.lastVisit === this.table.visits) this.forget(column);
    column.lastVisit = this.table.visits;
    let text: string;
    if (scanner.peek() === 34) {
      text = scanner.string();
      scanner.note(column, STRING);
    } else {
      const start = scanner.at;
      const seen = scanner.value(column);
      if (seen === 0) return;
      text = scanner.text.slice(start, scanner.at);
      if (seen & (ARRAY | OBJECT) && text.includes('\n')) text = text.replace(/\s*\n\s*/g, '');
    }
    this.positions[this.count] = column.position;
    this.cells[this.count++] = text;
  }

  private forget({ name, position }: JsonShape): void {
    this.repeated ??= { name, line: this.scanner.line };
    const at = this.positions.indexOf(position);
    if (at < 0 || at >= this.count) return;
    this.positions.splice(at, 1);
    this.cells.splice(at, 1);
    this.count--;
  }
}
