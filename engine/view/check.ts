import type { EngineCalls } from '../model/engine-calls.ts';
import { withRunner, type StagedQuery } from '../run/runner.ts';
import { columnsOf } from '../run/source-stage.ts';

/** The columns that a query makes, without running it. */
export const checkQuery = (query: StagedQuery): Promise<EngineCalls['check']['reply']> =>
  withRunner(query, { describes: true }, async (runner) => ({
    columns: columnsOf(await runner.stageOf({ stores: false }), query.table),
    notices: runner.notices(),
  }));
