import type { EngineCalls } from '../model/engine-calls.ts';
import { withRunner, type StagedQuery } from '../run/runner.ts';
import { columnsOf } from '../run/source-stage.ts';
import { withFewColumns } from './narrow.ts';

/** The columns that a query makes, without running it. */
export const checkQuery = (query: StagedQuery, only?: string[]): Promise<EngineCalls['check']['reply']> =>
  withFewColumns(query, (few, widen) =>
    withRunner(few, { describes: true }, async (runner) => {
      const { stage } = widen({ stage: await runner.stageOf({ stores: false }) });
      const columns = stage.columns.filter(({ name }) => only?.includes(name) ?? true);
      return { columns: columnsOf({ ...stage, columns }, query.table), notices: runner.notices() };
    }),
  );
