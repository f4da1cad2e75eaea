import { cellTooLarge, MOST_CELL_BYTES } from '../../workbook/read/limits.ts';
import { unescapeExcel } from './xml-text.ts';

/** Gathers the text of a shared or inline string from its runs, leaving out the phonetic guide. */
export class RichText {
  /** Inside a `t` element whose text counts. */
  inside = false;
  private phonetic = false;
  private run = '';
  private runs = '';

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
    else if (name === 't') this.inside = !this.phonetic;
  }

  add(text: string): void {
    this.run += text;
    if (this.runs.length + this.run.length > MOST_CELL_BYTES) throw cellTooLarge();
  }

  close(name: string): void {
    if (name === 'rPh') this.phonetic = false;
    if (name !== 't') return;
    this.runs += unescapeExcel(this.run);
    this.run = '';
    this.inside = false;
  }

  take(): string {
    const text = this.runs;
    this.runs = '';
    return text;
  }
}
