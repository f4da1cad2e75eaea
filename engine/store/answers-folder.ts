// Where saved LLM answers lie. They were paid for, so they are kept with the user's data and not in the cache.
import { randomBytes } from 'node:crypto';
import { copyFile, mkdir, open, rename, rm, rmdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ProblemError } from '../model/problem.ts';
import { cacheError, cacheFolder, isWritable, namesIn } from './cache-folder.ts';
import { dataFolder } from './data-folder.ts';
import { fileSize } from './file-size.ts';
import { realPath } from './real-path.ts';

const NAME = 'llm-answers';

/** The first release kept them here, and so does a service that has no home folder to write to. */
const cachedAnswers = (): string => join(cacheFolder(), NAME);

export function answersFolder(): string {
  if (process.env.SKIMSHEET_ANSWERS) return resolve(process.env.SKIMSHEET_ANSWERS, NAME);
  return isWritable(dataFolder()) ? join(dataFolder(), NAME) : cachedAnswers();
}

/** The system's error about a write of answers, in a user's words. Any other error passes through. */
export function answersError(error: unknown): unknown {
  const worded = cacheError(error);
  if (!(worded instanceof ProblemError)) return error;
  const reason = worded.problem.kind === 'cache-unwritable' ? worded.problem.reason : 'its disk is full';
  return new ProblemError({ kind: 'llm-unsaved', folder: answersFolder(), reason });
}

/** An answers file is only ever appended to, so the longer of two with one name holds all that the other does. */
async function copyUnlessThere(from: string, to: string): Promise<void> {
  const isThere = async () => ((await fileSize(from)) ?? -1) <= ((await fileSize(to)) ?? -1);
  if (await isThere()) return;
  const draft = `${to}.${randomBytes(4).toString('hex')}.draft`;
  try {
    await copyFile(from, draft);
    const file = await open(draft, 'r+');
    await file.sync().finally(() => file.close());
    await rename(draft, to);
  } catch (error) {
    await rm(draft, { force: true });
    // Another process may have moved it meanwhile.
    if (!(await isThere())) throw error;
  }
}

/** Moves the answers that lie in the cache to their own folder. It can be interrupted, and run by several at once. */
export async function moveCachedAnswers(): Promise<void> {
  const from = cachedAnswers();
  const questions = (await namesIn(from)).filter((name) => /^[0-9a-f]{32}$/.test(name));
  if (questions.length === 0) return;
  const to = answersFolder();
  await mkdir(to, { recursive: true, mode: 0o700 });
  if ((await realPath(to)) === (await realPath(from).catch(() => from))) return;
  // The folder in `SKIMSHEET_CACHE` may be a container's only persistent volume, so it keeps its copy.
  const keepsThem = process.env.SKIMSHEET_CACHE && !process.env.SKIMSHEET_ANSWERS;
  for (const question of questions) {
    const [old, folder] = [join(from, question), join(to, question)];
    // In this order, each log comes before its index.
    const names = (await namesIn(old)).sort();
    await mkdir(folder, { recursive: true, mode: 0o700 });
    for (const name of names) await copyUnlessThere(join(old, name), join(folder, name));
    if (keepsThem) continue;
    for (const name of names) await rm(join(old, name)).catch(() => {});
    await rmdir(old).catch(() => {});
  }
  await rmdir(from).catch(() => {});
}

export async function forgetAnswers(): Promise<void> {
  for (const folder of [cachedAnswers(), answersFolder()]) await rm(folder, { recursive: true, force: true });
}
