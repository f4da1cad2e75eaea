import type { Caller, Handlers, Work } from './model/channel.ts';
import type { EngineCalls, ViewId } from './model/engine-calls.ts';
import type { HostCalls } from './model/host-calls.ts';
import { ProblemError } from './model/problem.ts';
import { filesOf, mapFiles } from './model/recipe-files.ts';
import type { Handle, Recipe } from './model/recipe.ts';
import { isOpaque } from './steps/kinds/index.ts';
import { clearCache } from './store/cache.ts';
import { checkQuery } from './view/check.ts';
import { gridHandlers } from './view/grid-handlers.ts';
import type { RunJob } from './jobs.ts';
import { askLlm, forgetIfAgreed, mindingUnanswered } from './view/llm.ts';
import { paceJobs } from './view/pace.ts';
import { encodePage } from './view/page.ts';
import { shortcut } from './view/peek.ts';
import { profileCalls } from './view/profile/calls.ts';
import { prepareQuery, type Query } from './run/query.ts';
import { shareSources } from './view/sources.ts';
import { View, type Backing } from './view/view.ts';

/** All that one page has open in the engine. */
export interface Session {
  handlers: Handlers<EngineCalls>;
  end(): Promise<void>;
}

function backingOf(host: Caller<HostCalls>): Backing {
  const inHost =
    (background: boolean): RunJob =>
    (name, ask, work) =>
      host('job', { name, ask, background }, work as Work<unknown>) as Promise<never>;
  const paced = paceJobs(inHost(false), inHost(true));
  const runJob = paced.now;
  const useSource = shareSources(runJob);
  return {
    runJob,
    runJobAt: (pace) => paced[pace],
    checkUnchanged: (files) => host('locate', { files }),
    async queryOf(recipe, signal, report) {
      const files = filesOf(recipe);
      const located = await host('locate', { files });
      const paths = new Map(located.map(({ path }, at) => [files[at], path]));
      const stamps = new Map(located.map(({ path, stamp }) => [path, stamp]));
      const onDisk = mapFiles(recipe, (file) => paths.get(file) ?? '');
      return prepareQuery(onDisk, (source) => {
        const stamped = source.files.map((path) => stamps.get(path) ?? '');
        return useSource(source, stamped, signal, source === onDisk.source ? report : undefined);
      });
    },
  };
}

export function openSession(host: Caller<HostCalls>): Session {
  const backing = backingOf(host);
  const views = new Map<ViewId, View>();

  function viewOf(id: ViewId): View {
    const view = views.get(id);
    // Pages that were asked for just before a close may arrive after it.
    if (!view) throw new ProblemError({ kind: 'cancelled' });
    return view;
  }

  async function close(id: ViewId): Promise<null> {
    const view = views.get(id);
    views.delete(id);
    await view?.close();
    return null;
  }

  /** Keeps a recipe's sources ready for as long as one call needs them. */
  async function withQuery<T>(
    recipe: Recipe<Handle>,
    signal: AbortSignal,
    use: (query: Query) => Promise<T>,
  ): Promise<T> {
    const done = new AbortController();
    try {
      return await use(await backing.queryOf(recipe, AbortSignal.any([signal, done.signal])));
    } finally {
      done.abort();
    }
  }

  const handlers: Handlers<EngineCalls> = {
    ...gridHandlers(viewOf),
    ...profileCalls(viewOf),
    async view({ view: id, recipe }, { signal, report }) {
      if (views.has(id)) throw new ProblemError({ kind: 'refused-message', detail: 'that view is open already' });
      const view = new View(backing, recipe);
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
    check: ({ recipe }, { signal }) =>
      withQuery(recipe, signal, (query) => {
        // Compiling a step of Polars may run the table, as a pivot does to learn its columns.
        const mayRun = query.others.size > 0 || query.recipe.steps.some((step) => !step.off && isOpaque(step));
        return mayRun ? backing.runJob('check', query, { signal }) : checkQuery(query);
      }),
    peek: ({ recipe, ...ask }, work) =>
      withQuery(recipe, work.signal, async (query) => {
        const finished = [...views.values()].filter(({ saved }) => saved);
        const saved = finished.flatMap((view) => view.saved ?? []);
        try {
          return await backing.runJob('peek', { ...ask, query: shortcut(query, recipe, saved) }, work);
        } catch (error) {
          // A view that closes takes its saved rows with it.
          if (work.signal.aborted || finished.every((view) => view.saved)) throw error;
          return backing.runJob('peek', { ...ask, query }, work);
        }
      }),
    count: ({ recipe }, { signal }) =>
      withQuery(recipe, signal, async (query) => {
        const known = recipe.steps.length === 0 ? query.table.rows : undefined;
        return known ?? backing.runJobAt('idle')('countQuery', query, { signal });
      }),
    export: ({ recipe, target, options }, work) =>
      withQuery(recipe, work.signal, async (from) => {
        const rows = [...views.values()].map((view) => view.rowsOf(recipe)).find((count) => count !== undefined);
        const job = { target: await host('locateTarget', { target }), options, rows };
        return mindingUnanswered(from, host, (query) => backing.runJob('export', { ...job, from: query }, work));
      }),
    previewExport: ({ recipe, options }, { signal }) =>
      withQuery(recipe, signal, (query) => backing.runJob('previewExport', { query, options }, { signal })),
    paste: ({ recipe, code }, { signal }) =>
      withQuery(recipe, signal, (query) => backing.runJob('paste', { code, query }, { signal })),
    askLlm: ({ recipe, id }, work) =>
      withQuery(recipe, work.signal, (query) => askLlm(query, id, { host, runJob: backing.runJob }, work)),
    forgetAnswers: () => forgetIfAgreed(host),
    clearCache,
    stepCode: ({ recipe }, { signal }) =>
      withQuery(recipe, signal, (query) => backing.runJob('stepCode', query, { signal })),
    copyPython: ({ recipe }, { signal }) =>
      withQuery(recipe, signal, async (query) =>
        host('copy', { text: await backing.runJob('python', query, { signal }) }),
      ),
  };

  return { handlers, end: async () => void (await Promise.all([...views.keys()].map(close))) };
}
