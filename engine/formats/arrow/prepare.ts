import { complaintAbout } from '../../polars/probe.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import type { Work } from '../../model/channel.ts';
import { ProblemError } from '../../model/problem.ts';
import { withBytes } from '../../store/with-bytes.ts';
import type { Origin, Preparing, Table } from '../table.ts';
import { MAGIC, nestsNarrowDecimal } from './message.ts';
import { hasNullTime, withTimes } from './times.ts';
import { arrowLeaves, SCHEMA_IN, withTimesAsCounts } from '../columnar/arrow-schema.ts';
import { undecodable, columnarTable, type ColumnarScan } from '../columnar/columnar.ts';
import { readFooter } from '../columnar/footer.ts';
import { hideExtensions, mendedCopy } from '../columnar/mended-copy.ts';

/** The footer's length, and the magic. */
const TAIL_BYTES = 4 + MAGIC.length;

async function openArrow(origin: Origin, work: Work<Preparing>): Promise<ColumnarScan> {
  const start = await withBytes(origin.path, origin.name, (bytes) => bytes.read(0, MAGIC.length));
  const asStream = async () => (await import('./stream.ts')).openArrowStream(origin, work);
  if (start.toString('latin1') !== MAGIC) return asStream();
  const { footer, position } = await readFooter(origin, 'Arrow', MAGIC);
  if (nestsNarrowDecimal(footer)) {
    const what = 'has a 32- or 64-bit decimal inside a list or a struct';
    throw new ProblemError({ kind: 'unsupported-file', file: origin.name, what, advice: 'write it with 128 bits' });
  }
  const copy = await mendedCopy(origin, hideExtensions(Buffer.from(footer)), position, footer);
  const frame = scanIpc([copy?.path ?? origin.path]);
  const complaint = complaintAbout(frame);
  if (complaint !== undefined) {
    // Reading the file as a stream mends the empty compressed buffers that Polars refuses.
    return asStream().catch((error: unknown) => {
      const undecoded = error instanceof ProblemError && !error.problem.kind.startsWith('cache-');
      throw undecoded ? undecodable(origin.name, 'Arrow', complaint) : error;
    });
  }
  const unlikePython = copy && 'it has extension types';
  const plain = {
    frame,
    fields: await schemaOf(frame),
    rows: await countRows(frame),
    spool: copy?.spool,
    unlikePython,
  };
  if (!(await hasNullTime(frame, plain.fields))) return plain;

  const declared = arrowLeaves(footer, SCHEMA_IN.footer);
  const schema = hideExtensions(withTimesAsCounts(footer.subarray(0, -TAIL_BYTES), declared));
  const tail = Buffer.from(footer.subarray(-TAIL_BYTES));
  tail.writeUInt32LE(schema.length);
  const counted = await mendedCopy(origin, Buffer.concat([schema, tail]), position, footer);
  const counts = scanIpc([counted?.path ?? origin.path]);
  const timed = await withTimes(counts, await schemaOf(counts), declared);
  if (timed.notices.length === 0) return plain;
  return {
    ...plain,
    ...timed,
    spool: counted?.spool,
    unlikePython: 'it has the time 24:00:00, which Polars reads as null',
  };
}

export const prepareArrow = async (origin: Origin, work: Work<Preparing>): Promise<Table> =>
  columnarTable('arrow', await openArrow(origin, work), origin);
