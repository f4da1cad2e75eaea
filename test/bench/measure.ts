// Times whole processes from outside, in turn, so that a drift in the machine's speed falls on all alike.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Contender {
  name: string;
  /** A function gives another command for each run. */
  command: string[] | (() => string[]);
  /** Runs before every run, outside its time. */
  before?: () => void;
}

export interface Timed {
  name: string;
  /** The milliseconds of each counted run. */
  times: number[];
}

export interface Measured extends Timed {
  /** The peak private MiB of the whole process tree. It is measured on Linux only. */
  memory?: number;
  output: string;
}

export const BARE: Contender = { name: 'bare node', command: [process.execPath, '-e', ''] };

const SAMPLE_MS = 2;
/** A run shorter than this could peak between two samples, so it is watched several times. */
const SHORT_MS = 1000;
const SHORT_WATCHES = 5;

export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The private MiB of a process and all below it. */
function treeMemory(pid: number): number {
  try {
    const own = Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'latin1').match(/\d+/g) ?? [];
    // Between fork and exec a child shows its parent's pages as its own.
    const commandOf = (id: number) => readFileSync(`/proc/${id}/cmdline`, 'latin1');
    const started = children.map(Number).filter((child) => commandOf(child) !== commandOf(pid));
    return started.reduce((sum, child) => sum + treeMemory(child), own);
  } catch {
    return 0;
  }
}

export function run({ name, command, before }: Contender, { watched = false } = {}) {
  before?.();
  const [program, ...args] = typeof command === 'function' ? command() : command;
  return new Promise<{ ms: number; memory: number; output: string }>((done, fail) => {
    const start = performance.now();
    const child = spawn(program!, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    let [output, errors, memory] = ['', '', 0];
    const watch = watched
      ? setInterval(() => (memory = Math.max(memory, treeMemory(child.pid!))), SAMPLE_MS)
      : undefined;
    child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (errors += text));
    child.on('error', fail).on('close', (status) => {
      clearInterval(watch);
      if (status === 0) done({ ms: performance.now() - start, memory, output });
      else fail(new Error(`${name} failed: ${errors}`));
    });
  });
}

/** Watching costs time, so memory comes from runs of its own, which also warm the disk cache. */
async function watch(contender: Contender): Promise<Measured> {
  const first = await run(contender, { watched: true });
  let { memory } = first;
  for (let again = 1; again < SHORT_WATCHES && first.ms < SHORT_MS; again++) {
    memory = Math.max(memory, (await run(contender, { watched: true })).memory);
  }
  return { name: contender.name, times: [], memory: memory || undefined, output: first.output };
}

/** For work too long to repeat: the run that is watched is also the one that is timed. */
export async function once(contender: Contender): Promise<Measured> {
  const { ms, memory, output } = await run(contender, { watched: true });
  return { name: contender.name, times: [ms], memory: memory || undefined, output };
}

export async function inTurn<const All extends Contender[]>(contenders: All, runs: number) {
  const measured: Measured[] = [];
  for (const contender of contenders) measured.push(await watch(contender));
  for (let round = 0; round < runs; round++) {
    for (const [at, contender] of contenders.entries()) measured[at]!.times.push((await run(contender)).ms);
  }
  return measured as { [At in keyof All]: Measured };
}
