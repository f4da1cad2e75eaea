// Text whose parts have fonts of their own.
import { LONGEST_TEXT, type Font, type TextRun, type ViewCell } from '../../../../model/sheet-view.ts';
import { shortened } from '../../../sheet-view/sink.ts';
import type { StringSink } from '../../../workbook/read/strings.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';
import type { XmlHandler } from '../../../workbook/xml/xml.ts';
import { RichText } from '../rich-text.ts';
import { StringScanner } from '../strings.ts';
import type { Palette } from './colors.ts';
import { readFontTag } from './fonts.ts';

/** Text after this many runs joins the last. */
const MOST_RUNS = 200;

/** Gathers the runs of one string at a time. */
export class Runs {
  private readonly rich = new RichText();
  private runs: TextRun[] = [];
  private font?: Font;
  private inFont = false;

  constructor(private readonly palette: Palette) {}

  get wantsText(): boolean {
    return this.rich.inside;
  }

  open(tag: Tag): void {
    this.rich.open(tag.name);
    if (tag.name === 'rPr') [this.font, this.inFont] = [{}, true];
    else if (this.inFont && this.font) readFontTag(this.font, tag, this.palette);
  }

  text(text: string): void {
    this.rich.add(text);
  }

  close(name: string): void {
    this.rich.close(name);
    if (name === 'rPr') this.inFont = false;
    if (name !== 't') return;
    const [text, last] = [this.rich.take(), this.runs[MOST_RUNS - 1]];
    if (last) last[0] = shortened(last[0] + text);
    else if (text) this.runs.push(this.font ? [shortened(text), this.font] : [shortened(text)]);
    this.font = undefined;
  }

  take(): TextRun[] {
    return this.runs.splice(0);
  }
}

export function putRuns(cell: ViewCell, runs: TextRun[]): void {
  const text = runs.map(([part]) => part).join('');
  cell[2] = shortened(text);
  if (text.length <= LONGEST_TEXT && runs.some(([, font]) => font)) cell[3] = { ...cell[3], runs };
}

/** No UTF-8 holds this byte, so it can mark a string that is a JSON list of runs. */
const RUNS_FOLLOW = 0xff;

/** Hands on plain shared strings as they are, and others in a form that `putString` reads. */
export function runScanner(sink: StringSink, palette: Palette): XmlHandler {
  const runs = new Runs(palette);
  const plain = new StringScanner({
    add(bytes, start, end) {
      const found = runs.take();
      if (!found.some(([, font]) => font)) return sink.add(bytes, start, end);
      const marked = Buffer.concat([Buffer.of(RUNS_FOLLOW), Buffer.from(JSON.stringify(found))]);
      return sink.add(marked, 0, marked.length);
    },
  });
  return {
    get done() {
      return plain.done;
    },
    get wantsText() {
      return plain.wantsText;
    },
    open: (tag) => (runs.open(tag), plain.open(tag)),
    text: (text) => (runs.text(text), plain.text(text)),
    close: (name) => (runs.close(name), plain.close(name)),
    shortcut: (bytes, at) => plain.shortcut(bytes, at),
  };
}

export function putString(cell: ViewCell, bytes: Buffer, start: number, end: number): void {
  if (start < end && bytes[start] === RUNS_FOLLOW) putRuns(cell, JSON.parse(bytes.toString('utf8', start + 1, end)));
  else cell[2] = shortened(bytes.toString('utf8', start, end));
}
