// A run of comments and settings may be longer than the sample that a file is judged by. The sample then starts below it.

/** A shorter run leaves room for the table in the sample. */
const LEAST_LINES = 40;
export const MOST_PREAMBLE = 2 ** 24;

const SETTING =
  /(?:#|\/\/|--|[%@;!*]|\[[^\]\r\n]*\]\s*?$|[\p{L}][^\r\n,;|\t"=:]{0,60}(?:=|: |:\t|:$)|$)[^\r\n]*(?:\r\n?|\n)/muy;

export class Preamble {
  private count = 0;
  private last = 0;
  private end = 0;

  /** Counts further lines. `text` must start with the text of the previous call. */
  extend(text: string): void {
    for (SETTING.lastIndex = this.end; SETTING.test(text); this.count++) {
      if (SETTING.lastIndex > this.end + 2) this.last = this.end;
      this.end = SETTING.lastIndex;
    }
  }

  /** The number of its lines, or 0 for a run too short to count as a preamble. */
  get lines(): number {
    return this.count < LEAST_LINES ? 0 : this.count;
  }

  /** Where its last line starts, which may be the header, as `#CHROM` is. */
  get offset(): number {
    return this.lines > 0 ? this.last : 0;
  }
}
