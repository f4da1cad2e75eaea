import type { Caller, Handlers } from './model/channel.ts';
import type { EngineCalls, ViewId } from './model/engine-calls.ts';
import type { Exported } from './model/export-options.ts';
import type { HostCalls } from './model/host-calls.ts';
import { ProblemError } from './model/problem.ts';
import { editsRecords, isOpaque } from './steps/kinds/index.ts';
import { askedBy } from './run/needed.ts';
import { filesRead } from './run/query.ts';
import { clearCache } from './store/cache.ts';
import { FileWatch } from './store/file-watch.ts';
import { ViewContext } from './view/context.ts';
import { checkQuery } from './view/check.ts';
import { gridHandlers } from './view/grid-handlers.ts';
import { askLlm, forgetIfAgreed, confirmingUnanswered } from './view/llm.ts';
import { encodePage } from './view/page.ts';
import { profileCalls } from './view/profile-calls.ts';
import { finalResult } from './view/results.ts';
import { sheetViews } from './view/sheet-calls.ts';
import { View } from './view/view.ts';
import type { WorkbookJob } from './export/workbook.ts';
import type { Jobs } from './jobs.ts';

/** All that one page has open in the engine. */
export interface Session {
  handlers: Handlers<EngineCalls>;
  end(): Promise<void>;
}

export function openSession(host: Caller<HostCalls>): Session {
  const context = new ViewContext(host);
  // The host runs every job, though views know only their own.
  const runJob = context.runJob.now as Caller<Jobs>;
  const withQuery = context.withQuery.bind(context);
  const views = new Map<ViewId, View>();
  const sheets = sheetViews(host, runJob);

  function viewOf(id: ViewId): View {
    const view = views.get(id);
    // Pages that were asked for just before a close may arrive after it.
    if (!view) throw new ProblemError({ kind: 'cancelled' });
    return view;
  }

  async function close(id: ViewId): Promise<null> {
    views.get(id)?.close();
    views.delete(id);
    return null;
  }

  const handlers: Handlers<EngineCalls> = {
    ...gridHandlers(viewOf),
    ...sheets.handlers,
    ...profileCalls(viewOf, context.summaries),
    async view({ view: id, recipe }, { signal, report }) {
      if (views.has(id)) throw new ProblemError({ kind: 'refused-message', detail: 'that view is open already' });
      const view = new View(context, recipe);
      views.set(id, view);
      signal.addEventListener('abort', () => void close(id));
      return view.run(report);
    },
    async page({ view, ...range }) {
      const { rows, width } = await viewOf(view).read(range);
      return encodePage(rows, width);
    },
    async cell({ view, row, column }) {
      const { rows } = await viewOf(view).read({ first: row, count: 1, firstColumn: column, columnCount: 1 });
      return rows[0]?.[0] ?? null;
    },
    close: ({ view }) => close(view),
    check: ({ recipe, only }, { signal }) =>
      withQuery(
        recipe,
        signal,
        (query) => {
          // Compiling a step of Polars may run the table, as a pivot does to learn its columns.
          const mayRun =
            query.others.size > 0 ||
            editsRecords(recipe) ||
            query.recipe.steps.some((step) => !step.off && isOpaque(step));
          return mayRun ? runJob('check', query, { signal }) : checkQuery(query, only);
        },
        { rows: 0 },
      ),
    peek: ({ recipe, ...ask }, work) =>
      withQuery(recipe, work.signal, (query) => runJob('peek', { ...ask, query }, work), askedBy(ask)),
    count: ({ recipe }, { signal }) =>
      withQuery(
        recipe,
        signal,
        async (query) => {
          const known = recipe.steps.every(({ off }) => off) ? query.table.rows : finalResult(query)?.stage.rows.count;
          return known ?? context.runJob.idle('countQuery', query, { signal });
        },
        'count',
      ),
    identify: ({ recipe, cells }, { signal }) =>
      withQuery(recipe, signal, async (query) =>
        runJob('identify', { query: await context.results.withEarlier(query), cells }, { signal }),
      ),
    records: ({ recipe, rows }, { signal }) =>
      withQuery(recipe, signal, async (query) =>
        runJob('records', { query: await context.results.withEarlier(query), rows }, { signal }),
      ),
    editMarks: ({ recipe }, { signal }) => withQuery(recipe, signal, (query) => runJob('editMarks', query, { signal })),
    async saveChanges({ recipe, target: handle }, work) {
      const target = await host('locateTarget', { target: handle });
      return withQuery(recipe, work.signal, (query) => runJob('saveChanges', { query, target }, work));
    },
    async export({ recipe, target, options }, work) {
      // A target can be claimed only once, even if the export is retried.
      let claimed: HostCalls['locateTarget']['reply'] | undefined;
      return withQuery(
        recipe,
        work.signal,
        async (from) => {
          const job = { target: (claimed ??= await host('locateTarget', { target })), options };
          const { explain } = new FileWatch(filesRead(from));
          return confirmingUnanswered(host, (withPolicy) =>
            runJob('export', { ...job, from: withPolicy(from) }, work).catch(explain),
          );
        },
        'result',
      );
    },
    async exportWorkbook({ sheets, target }, work) {
      let claimed: HostCalls['locateTarget']['reply'] | undefined;
      // Each sheet's sources stay ready until the last sheet is written.
      const withRest = async (ready: WorkbookJob['sheets']): Promise<Exported> => {
        const next = sheets[ready.length];
        if (next)
          return withQuery(
            next.recipe,
            work.signal,
            (from) => withRest([...ready, { name: next.name, from }]),
            'result',
          );
        const located = (claimed ??= await host('locateTarget', { target }));
        const { explain } = new FileWatch(ready.flatMap(({ from }) => filesRead(from)));
        return confirmingUnanswered(host, (withPolicy) => {
          const job = { sheets: ready.map(({ name, from }) => ({ name, from: withPolicy(from) })), target: located };
          return runJob('exportWorkbook', job, work).catch(explain);
        });
      };
      return withRest([]);
    },
    previewExport: ({ recipe, options }, { signal }) =>
      withQuery(recipe, signal, (query) => runJob('previewExport', { query, options }, { signal }), 'result'),
    paste({ recipe, code }, { signal }) {
      // The code may name a table that would otherwise be idle.
      const steps = recipe.steps.filter(({ off }) => !off);
      return withQuery({ ...recipe, steps }, signal, (query) => runJob('paste', { code, query }, { signal }));
    },
    askLlm: ({ recipe, id }, work) => withQuery(recipe, work.signal, (query) => askLlm(query, id, host, runJob, work)),
    forgetAnswers: () => forgetIfAgreed(host),
    clearCache,
    stepCode({ recipe }, { signal }) {
      // A step that is off has code too, for which its table must be read.
      const steps = recipe.steps.map((step, at, all) => (at === all.length - 1 ? { ...step, off: false } : step));
      return withQuery({ ...recipe, steps }, signal, (query) => runJob('stepCode', query, { signal }));
    },
    copyPython: ({ recipe, kind }, { signal }) =>
      withQuery(recipe, signal, async (query) => host('copy', { text: await runJob(kind, query, { signal }) })),
  };

  return { handlers, end: async () => void (await Promise.all([sheets.end(), ...[...views.keys()].map(close)])) };
}
