// An LLM column is a look-up of answers on disk. Only under a permit are the missing ones asked for first.
import type { Physical } from '../../../polars/inline.ts';
import { hostOf, type LlmPolicy } from '../../../model/llm.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { BatchFunction, BatchRun, BatchWorker } from '../function.ts';
import { Answers, digestOf, type Request } from './answers.ts';
import { Asker, inParallel } from './asker.ts';
import { answerCell, suits } from './cells.ts';
import type { Answer, LlmSettings, Prompt } from '../../../language/vocabulary/llm/question.ts';

/** A vector may take 50 kB in memory. */
const VECTOR_ROWS = 512;
const MOST_BLANKS = 10_000;

interface Row extends Request {
  at: number;
  prompt: Prompt;
  answer?: Answer;
}

const chunksOf = <T>(items: T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));

class LlmColumn implements BatchWorker {
  readonly batchRows?: number;
  readonly #id: string;
  readonly #policy: LlmPolicy;
  /** How often each prompt has come up. One that has no answer and will get none is not counted, which bounds this. */
  readonly #turns = new Map<string, number>();
  readonly #counts = { answered: 0, failed: 0, waiting: 0 };
  readonly #dropped = new Set<string>();
  #blank?: number[] = [];
  #firstError?: string;
  #seen = 0;
  #asker?: Asker;

  constructor(
    readonly settings: LlmSettings,
    readonly run: BatchRun,
    readonly answers: Answers,
  ) {
    const { permit, refuseAs } = run.policy.llm ?? {};
    this.#id = JSON.stringify([settings.id, ...run.reads]);
    this.#policy = { refuseAs, permit: permit?.only && permit.only.id !== this.#id ? undefined : permit };
    const { chunkRows, question } = settings;
    if (question.embeds) this.batchRows = Math.ceil(VECTOR_ROWS / chunkRows) * chunkRows;
  }

  #rowOf(prompt: Prompt, at: number): Row {
    const { permit, refuseAs } = this.#policy;
    if (!permit && this.answers.isEmpty) return { at, prompt, digest: '', turn: 0 };
    const digest = digestOf(prompt);
    const turn = this.#turns.get(digest) ?? 0;
    if (!this.settings.shared && (permit || this.answers.knows(digest))) this.#turns.set(digest, turn + 1);
    const answer = this.answers.get({ digest, turn });
    if (!answer) return { at, prompt, digest, turn };
    // A saved failure is only for display. It is ignored by a run that may retry it, or that must have an answer.
    const stands =
      'error' in answer
        ? !this.settings.raises && (permit ? answer.at >= permit.since : !refuseAs)
        : suits(answer.content, this.settings);
    return { at, prompt, digest, turn, answer: stands ? answer : undefined };
  }

  async #ask(missing: Row[], settled: number): Promise<void> {
    const { permit } = this.#policy;
    if (!permit || missing.length === 0) return;
    const { only } = permit;
    const allowed = only ? missing.slice(0, only.rows - (only.taken ?? 0)) : missing;
    if (only) only.taken = (only.taken ?? 0) + allowed.length;
    const alike = new Map<string, [Row, ...Row[]]>();
    for (const row of allowed) {
      const key = `${row.digest}${row.turn}`;
      if (!alike.get(key)?.push(row)) alike.set(key, [row]);
    }
    const { chunkRows, concurrency, raises } = this.settings;
    const asker = (this.#asker ??= new Asker(this.settings, permit, this.run.signal));
    this.answers.prepare();
    const settle = async (chunk: [Row, ...Row[]][]): Promise<void> => {
      const answers = await asker.ask(chunk.map(([{ prompt }]) => prompt));
      // One text that is too long has the whole request refused. Halving finds it, and answers the others.
      if (!answers) return inParallel(chunksOf(chunk, Math.ceil(chunk.length / 2)), 1, settle);
      for (const [at, rows] of chunk.entries()) {
        const answer = answers[at] as Answer;
        if (raises && 'error' in answer)
          throw this.run.failure(rows[0].at, { kind: 'llm-error', detail: answer.error });
        this.answers.put(rows[0], answer);
        for (const row of rows) row.answer = answer;
        if (only) only.done = (only.done ?? 0) + rows.length;
        this.run.advance((settled += rows.length));
      }
    };
    await inParallel(chunksOf([...alike.values()], chunkRows), concurrency, settle);
  }

  #count(row: Row | undefined, at: number): void {
    const answer = row?.answer;
    const failed = answer && 'error' in answer;
    if (row) this.#counts[failed ? 'failed' : answer ? 'answered' : 'waiting']++;
    if (failed) this.#firstError ??= answer.error;
    else for (const setting of answer?.dropped ?? []) this.#dropped.add(setting);
    if (row && !failed) return;
    const place = this.run.rowOf(at);
    if (place === undefined || (this.#blank?.push(place - 1) ?? 0) > MOST_BLANKS) this.#blank = undefined;
  }

  #conclude(): void {
    const { provider, address, model } = this.settings.question;
    const [tally, { refuseAs }] = [{ id: this.#id, provider, address, model, ...this.#counts }, this.#policy];
    if (tally.waiting > 0 && refuseAs)
      throw new ProblemError({ kind: refuseAs, host: hostOf(address), rows: tally.waiting });
    if (tally.waiting > 0) this.run.notice({ kind: 'llm-waiting', ...tally, blank: this.#blank });
    if (this.#firstError !== undefined) this.run.notice({ kind: 'llm-failed', ...tally, first: this.#firstError });
    if (this.#dropped.size > 0)
      this.run.notice({ kind: 'llm-dropped-settings', id: this.#id, model, dropped: [...this.#dropped] });
  }

  async compute([texts = [], systems = []]: Physical[][]): Promise<Physical[]> {
    const rows = texts.map((text, at) => {
      if (text === null) return undefined;
      const row = this.#rowOf({ text: text as string, system: (systems[at] as string) || undefined }, at);
      // OpenAI refuses to embed empty text, so it counts as null, unless a vector for it has been saved.
      return text === '' && this.settings.question.embeds && !(row.answer && 'content' in row.answer) ? undefined : row;
    });
    const missing = rows.filter((row): row is Row => row !== undefined && !row.answer);
    await this.#ask(missing, rows.length - missing.length);
    rows.forEach((row, at) => this.#count(row, at));
    if ((this.#seen += rows.length) >= this.run.rows) this.#conclude();
    return rows.map((row) => (row?.answer ? answerCell(row.answer, this.settings) : null));
  }

  close(): void {
    this.answers.close();
  }
}

export const llmFunction: BatchFunction<LlmSettings> = {
  open: async (settings, run) => new LlmColumn(settings, run, await Answers.open(settings.question)),
};
