import type { EngineCalls } from '../model/engine-calls.ts';
import type { ExportOptions } from '../model/export-options.ts';
import { ProblemError } from '../model/problem.ts';
import { withRunner, type Runner, type StagedQuery } from '../run/runner.ts';
import { asDocument } from './documents/documents.ts';
import { isText } from './format.ts';
import { layOut } from './layout.ts';
import { openMeter } from '../store/meter.ts';
import { onePiece } from '../run/spill/spill.ts';
import { tallied } from './tally.ts';
import type { Chunks } from '../store/stream-written.ts';
import { encoded, utf8Of } from './write-text.ts';

const SHOWN_LINES = 20;
const SHOWN_BYTES = 2 ** 16;
/** More rows are checked than shown, so that the dialog can warn of what lies further down. */
const CHECKED_ROWS = 10_000;

/** The start of these runs of rows. */
function firstOf(runs: ExportOptions['rows'] = [{ first: 0, count: CHECKED_ROWS }]): ExportOptions['rows'] {
  let left = CHECKED_ROWS;
  const cut = runs
    .toSorted((a, b) => a.first - b.first)
    .map(({ first, count }) => ({ first, count: left - (left = Math.max(0, left - count)) }));
  return cut.filter(({ count }) => count > 0);
}

async function preview(runner: Runner, asked: ExportOptions): Promise<EngineCalls['previewExport']['reply']> {
  const layout = await layOut(runner, { ...asked, rows: firstOf(asked.rows) }, null, true);
  const { dialect } = layout;
  const options = { ...(dialect ?? layout.options), rows: asked.rows };
  if (!isText(options.format)) return { text: '', options, notices: runner.notices() };

  const meter = openMeter({ signal: new AbortController().signal, report: () => {} });
  let start = Buffer.alloc(0);
  async function* shown(lines: Chunks): Chunks {
    for await (const chunk of lines) {
      if (start.length < SHOWN_BYTES) start = Buffer.concat([start, chunk]);
      yield chunk;
    }
  }
  try {
    const lines = utf8Of(onePiece(layout.spell(await runner.space.job.runnable(layout.rows))), layout);
    const whole = asDocument(tallied(lines, layout, meter), layout);
    for await (const { length } of encoded(shown(whole), layout)) meter.add({ bytes: length });
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.kind !== 'unfit-character') throw error;
    meter.warn(error.problem);
  }
  const lineEnd = dialect?.line_terminator ?? '\n';
  // In a stream, the decoder holds back a character that the cut has torn.
  const lines = new TextDecoder().decode(start.subarray(0, SHOWN_BYTES), { stream: true }).split(lineEnd);
  const text = (lines.length > SHOWN_LINES ? [...lines.slice(0, SHOWN_LINES), ''] : lines).join(lineEnd);
  const notices = meter.notices.map((notice) =>
    notice.kind === 'formula-cells' && meter.rows === CHECKED_ROWS ? { ...notice, orMore: true } : notice,
  );
  return { text, options, notices: [...runner.notices(), ...notices] };
}

/** The first lines of an export to a text format, and the options that would be in effect. */
export const previewExport = (query: StagedQuery, options: ExportOptions): ReturnType<typeof preview> =>
  withRunner(query, {}, (runner) => preview(runner, options));
