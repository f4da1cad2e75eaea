import type { Work } from '../../engine/model/channel.ts';
import type { Exported, ExportOptions, ExportProgress } from '../../engine/model/export-options.ts';
import { problemOf, type Problem } from '../../engine/model/problem.ts';
import type { Handle } from '../../engine/model/recipe.ts';
import type { TypedUrl } from '../../engine/model/typed-url.ts';
import { askEngine } from '../link/engine.ts';
import { askMain } from '../link/main.ts';
import { messages } from '../notices/messages.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import type { Tab } from '../tabs/tab.svelte.ts';
import { workspace } from '../tabs/workspace.svelte.ts';
import type { WorkbookSheet } from './workbook-sheets.ts';

export interface ExportAsk {
  tab: Tab;
  sheet: Sheet;
  options: ExportOptions;
  /** Where a workbook is to hold other sheets too, all of its sheets. */
  workbook?: WorkbookSheet[];
}

interface Upload {
  url: TypedUrl;
  signal: AbortSignal;
  chosen(): void;
}

export class RunningExport {
  readonly target: Handle;
  readonly name: string;
  readonly isUpload: boolean;
  readonly controller = new AbortController();
  progress = $state.raw<ExportProgress>({ bytes: 0 });
  elapsedMs = $state(0);
  result = $state.raw<Exported>();
  problem = $state.raw<Problem>();

  constructor({ target, name }: { target: Handle; name: string }, isUpload: boolean) {
    this.isUpload = isUpload;
    this.target = target;
    this.name = name;
  }

  async run(send: (work: Work<ExportProgress>) => Promise<Exported>): Promise<void> {
    const started = performance.now();
    const report = (progress: ExportProgress): void => {
      this.progress = progress;
      this.elapsedMs = performance.now() - started;
    };
    try {
      this.result = await send({ signal: this.controller.signal, report });
    } catch (error) {
      this.problem = problemOf(error);
    }
  }
}

/** The exports under way, and those whose outcome is still shown. They outlive their tabs. */
class Exports {
  jobs = $state.raw<RunningExport[]>([]);

  /** With `upload`, the target is a URL, and `chosen` is called once the user has allowed it. */
  async start({ tab, sheet, options, workbook }: ExportAsk, upload?: Upload): Promise<void> {
    // A filter that was entered a moment ago belongs in the export, and its check may wait for a big file.
    const { applying } = sheet.draft;
    const coming = Promise.resolve(applying?.done ?? true).then((isValid) => (isValid ? sheet.recipe : undefined));
    const chosen = await askMain(
      'chooseTarget',
      { recipe: sheet.recipe, options, url: upload?.url },
      { signal: upload?.signal },
    );
    if (!chosen) return;
    const job = new RunningExport(chosen, upload !== undefined);
    upload?.chosen();
    this.jobs.filter(({ result, problem }) => result ?? problem).forEach((done) => this.dismiss(done));
    this.jobs = [...this.jobs, job];
    job.controller.signal.addEventListener('abort', () => {
      this.dismiss(job);
      messages.say(`The export to “${job.name}” was cancelled.`);
    });
    const recipe = await coming;
    if (!recipe) {
      this.dismiss(job);
      return messages.warn('Nothing was exported, because the formula was not added.');
    }
    const { target } = job;
    const sheets = workbook?.map(({ name, sheet: one }) => ({ name, recipe: one === sheet ? recipe : one.whole }));
    await job.run((work) =>
      sheets
        ? askEngine('exportWorkbook', { sheets, target }, work)
        : askEngine('export', { recipe, target, options }, work),
    );
    if (!job.result?.replacedSource || !workspace.heldTabs.includes(tab)) return;
    // Appending leaves the old rows as they were, so the steps must stay.
    if (options.append) return tab.reload();
    const count = sheet.whole.steps.length;
    await tab.reload({ sheet, steps: recipe.steps });
    if (sheet.whole.steps.length < count)
      messages.say(`“${job.name}” now holds the result, so its steps were taken off. Undo brings them back.`);
  }

  dismiss(job: RunningExport): void {
    this.jobs = this.jobs.filter((other) => other !== job);
    void askMain('release', { files: [job.target] });
  }
}

export const exporting = new Exports();
