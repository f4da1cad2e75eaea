import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { takingTurns } from '../../store/turns.ts';
import { SheetFeed, styledBy } from '../workbook/read/feed.ts';
import { namingPart, scannedPart } from '../workbook/read/part.ts';
import type { SheetScan } from '../workbook/read/scan.ts';
import type { StringSink } from '../workbook/read/strings.ts';
import { shownSheet, type SheetPart, type Workbook } from '../workbook/read/workbook.ts';
import { RowReader } from './cells.ts';
import { formulaContext, readGlobals, tabsOf, type Globals, type Tab } from './globals.ts';
import * as R from './records.ts';
import { feedSettings } from './settings.ts';
import { indexSheet, type SheetIndex } from './sheet-index.ts';
import { readStream } from './stream.ts';
import { readStyles } from './styles.ts';
import { scanStrings } from './text.ts';

function sheetPart(file: string, globals: Globals, tabs: Tab[], { name, at }: Tab): SheetPart | undefined {
  const { stream, version } = globals;
  if (!R.isBof(R.typeAt(stream, at))) return undefined;
  let indexed: Promise<SheetIndex> | undefined;
  return scannedPart(
    { file, name: `the sheet “${name}”`, size: stream.length - at },
    async (scan: SheetScan, options) => {
      const [index, feed, turn] = [await (indexed ??= indexSheet(stream, at)), new SheetFeed(scan), takingTurns()];
      const reader = new RowReader(
        globals,
        index,
        feed,
        feed.look && version === 8 ? formulaContext(globals, tabs) : undefined,
      );
      feedSettings(globals, index.settings, feed);
      for (let row = 0; row < index.rows.length && !feed.done; row++) {
        const records = index.rows[row];
        if (records) reader.read(row, records);
        if (row % 64 < 63) continue;
        options?.onProgress?.(row / index.rows.length);
        await turn();
      }
    },
  );
}

export async function readXls(bytes: Bytes): Promise<Workbook> {
  const file = bytes.name;
  const stream = await readStream(bytes);
  const isBare = (await bytes.read(0, 1))[0] === stream[0];
  const whole = { file, name: 'the workbook', size: stream.length };
  return namingPart(whole, async () => {
    const globals = await readGlobals(stream);
    const tabs = await tabsOf(globals);
    const sheets = tabs.flatMap((tab, number) =>
      tab.kind === 0 ? { name: tab.name, hidden: tab.hidden, number, part: sheetPart(file, globals, tabs, tab) } : [],
    );
    if (sheets.length === 0) throw new ProblemError({ kind: 'no-worksheet', file });
    const [window] = globals.records(R.WINDOW1);
    const open = window && window.left >= 12 ? window.skip(10).u16() : 0;
    const [strings] = globals.places(R.SST);
    const size = globals.end - (strings ?? 0);
    return {
      file,
      sheets,
      active: shownSheet(sheets, ({ number }) => number === open),
      date1904: globals.records(R.DATE_MODE)[0]?.u8() === 1,
      recalculates: false,
      unlikePython:
        globals.version < 8 || isBare
          ? 'Polars reads an .xls file right only as Excel 97 and later write it'
          : undefined,
      strings:
        strings === undefined
          ? undefined
          : scannedPart({ ...whole, size }, (sink: StringSink, options) =>
              scanStrings(stream, strings, size, sink, options),
            ),
      ...styledBy(() => namingPart(whole, async () => readStyles(globals))),
    };
  });
}
