// Polars aborts when memory runs out, or the system kills something. A watch ends the job first, with a message.
import { readFileSync, writeFileSync } from 'node:fs';
import { freemem, totalmem } from 'node:os';
import { cutTo } from '../model/cut-text.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import { isTextStep } from '../model/steps/basic.ts';
import { titleOf } from '../steps/kinds/index.ts';
import { privateBytes } from './private-memory.ts';
import { whileWatching } from './watch.ts';

const WATCH_MS = 25;
/**
 * A job's share of the available memory. The rest is for the window, the engine and whatever Polars takes between two
 * checks.
 */
const SHARE = 0.8;
/** What a job takes before it holds any rows: Node, Polars, and the batches of a streamed query. */
const OWN_BYTES = 200 * 2 ** 20;
/**
 * One operation's share of what is left. Its cost is an estimate, and the allocator keeps some of what the last one
 * freed.
 */
const OPERATION_SHARE = 0.75;
/** With no limit set, one operation takes at most these shares of the machine's memory and of the free memory. */
const [MACHINE_SHARE, FREE_SHARE] = [0.25, 0.5];
const LABEL_LENGTH = 60;

/** The bytes that an environment variable gives in MiB, if it is set to a number. */
export function megabytesFrom(variable: string): number | undefined {
  const given = Number(process.env[variable]);
  return given > 0 ? given * 2 ** 20 : undefined;
}

/** What the container's other processes hold, where it is a Linux control group. */
function heldByOthers(used: number): number {
  try {
    return Math.max(
      0,
      Number(/^anon (\d+)/m.exec(readFileSync('/sys/fs/cgroup/memory.stat', 'latin1'))?.[1] ?? 0) - used,
    );
  } catch {
    return 0;
  }
}

function obtainable(used: number): number {
  // macOS counts its caches as taken, so its free memory says nothing.
  const machine = process.platform === 'darwin' ? totalmem() : used + freemem();
  const container = process.constrainedMemory() || Infinity;
  if (container >= totalmem()) return machine;
  // A figure above the limit comes from a parent control group, and is ignored.
  const others = heldByOthers(used);
  return Math.min(machine, others < container ? container - others : container);
}

/** The memory that a group, a join or a window may take. A larger one is done in parts, on disk. */
export function memoryBudget(): number {
  const [given, limit] = [megabytesFrom('SKIMSHEET_SPILL_MB'), megabytesFrom('SKIMSHEET_MEMORY_MB')];
  if (given) return given;
  const within = (bytes: number) => OPERATION_SHARE * Math.max(bytes - OWN_BYTES, bytes / 8);
  if (limit) return within(limit);
  const free = obtainable(privateBytes());
  return Math.min(MACHINE_SHARE * totalmem(), FREE_SHARE * free, within(SHARE * free));
}

function labelOf(step: Step): string {
  if (step.kind === 'sort') return `sort by ${step.by.map(({ column }) => column).join(', ')}`;
  if (!isTextStep(step)) return titleOf(step);
  const text =
    step.kind === 'polars' ? step.code : step.kind === 'filter' ? step.formula : `${step.name} = ${step.formula}`;
  return cutTo(text.trim().replace(/\s+/g, ' '), LABEL_LENGTH);
}

export type Suspects = [index: number, step: Step][];

function outOfMemory(heavy: Suspects, limit: number): Problem {
  const suspects = heavy.map(([index, step]) => ({ step: index, label: labelOf(step) }));
  return { kind: 'out-of-memory', megabytes: Math.round(limit / 2 ** 20), suspects, step: suspects[0]?.step };
}

/**
 * Runs `work`, but rejects with a problem that names the step once this process holds more than the machine can give.
 * Polars then works on, so the process must be ended at once.
 */
export function withinMemory<T>(work: () => Promise<T>, suspects: () => Suspects = () => []): Promise<T> {
  try {
    // If memory runs out between two checks, the system then kills this process and not the window.
    writeFileSync('/proc/self/oom_score_adj', '1000', { flag: 'r+' });
  } catch {
    // Only Linux has the setting.
  }
  return whileWatching(work, WATCH_MS, () => {
    const used = privateBytes();
    const limit = megabytesFrom('SKIMSHEET_MEMORY_MB') ?? SHARE * obtainable(used);
    if (used > limit) throw new ProblemError(outOfMemory(suspects(), limit));
  });
}
