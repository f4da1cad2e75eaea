// Answers on disk. A question has a folder, in which each run appends to a log and an index of its own, so runs never
// meet in a file and a kill can tear only a file's end. An entry is indexed once it is whole, and only the index is read
// into memory.
import { createHash, randomBytes } from 'node:crypto';
import { appendFileSync, closeSync, mkdirSync, openSync, readSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { answersError, answersFolder, moveCachedAnswers } from '../../../store/answers-folder.ts';
import { digest, namesIn } from '../../../store/cache-folder.ts';
import type { Answer, Prompt, Question } from '../../../language/vocabulary/llm/question.ts';
import { jsonSchemaOf } from '../../../language/vocabulary/llm/shape.ts';

/** Raised when the files' layout changes. */
const FORMAT = 1;
/** A record of the index: the prompt's digest, its turn, and the start and length of its entry in the log. */
const RECORD = { turn: 16, start: 20, length: 26, failed: 30, size: 32 } as const;

export const digestOf = ({ text, system = '' }: Prompt): string =>
  createHash('sha256').update(`${system.length} ${system}`).update(text).digest().toString('latin1', 0, RECORD.turn);

/** `turn` counts the earlier rows with the same prompt, each of which has an answer of its own. */
export interface Request {
  digest: string;
  turn: number;
}

interface Entry {
  log: string;
  start: number;
  length: number;
  failed: boolean;
}

export class Answers {
  readonly #folder: string;
  /** By digest, then by turn. */
  readonly #entries = new Map<string, Entry[]>();
  #reading?: { log: string; file: number };
  #writing?: { log: string; size: number };

  private constructor(folder: string) {
    this.#folder = folder;
  }

  static async open(question: Question): Promise<Answers> {
    await moveCachedAnswers().catch((error: unknown) => Promise.reject(answersError(error)));
    // By the schema as it is sent, so that another spelling of it finds the same answers.
    const sent = { ...question, shape: question.shape && jsonSchemaOf(question.shape) };
    const folder = join(answersFolder(), digest(JSON.stringify([FORMAT, sent])));
    const answers = new Answers(folder);
    for (const name of (await namesIn(folder)).filter((name) => name.endsWith('.index')).sort()) {
      const index = await readFile(join(folder, name)).catch(() => Buffer.alloc(0));
      const log = join(folder, name.slice(0, -'.index'.length));
      for (let at = 0; at + RECORD.size <= index.length; at += RECORD.size) answers.#note(log, index.subarray(at));
    }
    return answers;
  }

  #note(log: string, record: Buffer): void {
    const [digest, turn] = [record.toString('latin1', 0, RECORD.turn), record.readUInt32LE(RECORD.turn)];
    const [turns, failed] = [this.#entries.get(digest) ?? [], record[RECORD.failed] === 1];
    // Another run may have failed where one had succeeded.
    if (failed && turns[turn]?.failed === false) return;
    turns[turn] = {
      log,
      start: record.readUIntLE(RECORD.start, 6),
      length: record.readUInt32LE(RECORD.length),
      failed,
    };
    this.#entries.set(digest, turns);
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  knows(digest: string): boolean {
    return this.#entries.has(digest);
  }

  /** An entry that is damaged or gone counts as never given. */
  get({ digest, turn }: Request): Answer | undefined {
    const entry = this.#entries.get(digest)?.[turn];
    if (!entry) return undefined;
    try {
      if (this.#reading?.log !== entry.log) this.close();
      this.#reading ??= { log: entry.log, file: openSync(entry.log, 'r') };
      const bytes = Buffer.alloc(entry.length);
      readSync(this.#reading.file, bytes, 0, entry.length, entry.start);
      return JSON.parse(bytes.toString()) as Answer;
    } catch {
      return undefined;
    }
  }

  /** Makes this run's files, so that a folder that cannot be written is found out before anything is paid for. */
  prepare(): { log: string; size: number } {
    if (this.#writing) return this.#writing;
    const log = join(this.#folder, `${Date.now()}-${randomBytes(4).toString('hex')}.log`);
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      for (const path of [log, `${log}.index`]) appendFileSync(path, '', { mode: 0o600 });
    } catch (error) {
      throw answersError(error);
    }
    return (this.#writing = { log, size: 0 });
  }

  put({ digest, turn }: Request, answer: Answer): void {
    const writing = this.prepare();
    const [line, record] = [Buffer.from(`${JSON.stringify(answer)}\n`), Buffer.alloc(RECORD.size)];
    record.write(digest, 'latin1');
    record.writeUInt32LE(turn, RECORD.turn);
    record.writeUIntLE(writing.size, RECORD.start, 6);
    record.writeUInt32LE(line.length, RECORD.length);
    record[RECORD.failed] = Number('error' in answer);
    try {
      appendFileSync(writing.log, line);
      appendFileSync(`${writing.log}.index`, record);
    } catch (error) {
      // Its files may end in half an entry now.
      this.#writing = undefined;
      throw answersError(error);
    }
    writing.size += line.length;
    this.#note(writing.log, record);
  }

  close(): void {
    if (this.#reading) closeSync(this.#reading.file);
    this.#reading = undefined;
  }
}
