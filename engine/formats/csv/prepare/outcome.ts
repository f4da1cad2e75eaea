// What a pass over a text file learns, and the table that is made from it.
import { select, slice, type Frame } from '../../../polars/frame.ts';
import { scanCsvText } from '../../../polars/scan-csv.ts';
import type { CsvDialect, Marks } from '../../row-index.ts';
import type { Findings, TextTable } from '../read/table.ts';
import { columnFor } from '../../types/reading.ts';
import { spoolFrame, type Spool } from '../../spool/frame.ts';
import type { Origin, Table, Written } from '../../table.ts';
import { typedFrame } from './convert.ts';
import type { Extent } from './extent.ts';
import { unlikePython } from './unlike-python.ts';

/** A regular file, which Polars scans where it lies. */
export interface InPlace extends Extent {
  marks: Marks;
}

/** The result of a pass. It is plain data, and goes into the cache. */
export interface Outcome {
  findings: Findings;
  dialect: CsvDialect;
  spelling: Omit<Written, 'frame'>;
  rows: InPlace | Spool;
  footerLines: number;
  unlikePython: string[];
}

function titlesOf({ layout: { names, header = [], joined }, options }: TextTable): Written['titles'] {
  if (options.new_columns || options.schema || joined) return undefined;
  const titles = names.slice(0, header.length).map((name, at): [string, string] => [name, header[at] ?? '']);
  return titles.filter(([name, title]) => name !== title);
}

export function outcomeOf(table: TextTable, rows: InPlace | Spool): Outcome {
  const findings = table.findings();
  const { dialect, decoder, tokenizer } = table.text;
  const spelling = {
    separator:
      !dialect.drawing && (/^[\t-~]$/.test(dialect.separator) || dialect.separator === '\x01')
        ? dialect.separator
        : findings.decimalComma
          ? ';'
          : ',',
    quote: dialect.drawing ? '"' : dialect.quote,
    quotesAll: table.quotesAll,
    bareQuotes: tokenizer.innerQuotes.bare && !tokenizer.innerQuotes.quoted && dialect.escape === null,
    headerStart: table.layout.headerStart,
    lineEnd: tokenizer.lineEnd ?? '\n',
    encoding: decoder.encoding.replace('-lossy', ''),
    bom: decoder.bom,
    hasHeader: table.layout.header !== undefined,
    titles: titlesOf(table),
    ...(table.layout.joined && { lowerHeader: table.layout.header?.map((title) => title ?? '') }),
    decimalComma: findings.decimalComma,
  };
  const footerLines = table.body.footer?.lines ?? 0;
  return { findings, dialect, spelling, rows, footerLines, unlikePython: unlikePython(table, findings) };
}

function textFrame({ findings: { names }, dialect, rows }: Outcome, path: string): Frame {
  if (!('marks' in rows)) return names.length > 0 ? spoolFrame(rows, names) : select(spoolFrame(rows, ['']), []);
  const { offsets, filled } = rows.marks;
  const rowBytes = ((offsets.at(-1) ?? 0) - rows.start) / (rows.marks.rows.at(-1) || 1);
  const scanned = scanCsvText({ path, names, ...rows, quote: dialect.quote, filled, rowBytes });
  return rows.hasMore ? slice(scanned, 0, rows.marks.rows.at(-1)) : scanned;
}

export function tableOf(outcome: Outcome, { path, name }: Origin, identity: string): Table {
  const { findings, dialect, spelling, rows, footerLines, unlikePython } = outcome;
  const { names, readings, notices, detected, learnt } = findings;
  const texts = textFrame(outcome, path);
  return {
    format: 'csv',
    columns: readings.map((reading, at) => columnFor(names[at] as string, reading)),
    frame: typedFrame(texts, names, readings),
    readings: [readings],
    written: { ...spelling, frame: texts },
    notices,
    detected,
    learnt,
    ...(footerLines > 0 && { footerLines }),
    ...(unlikePython.length > 0 && { unlikePython }),
    ...('marks' in rows
      ? {
          rows: rows.marks.rows.at(-1),
          index: { path, name, identity, dialect, readings, marks: rows.marks },
          spools: [],
        }
      : { rows: rows.rows, spools: [rows.folder] }),
  };
}
