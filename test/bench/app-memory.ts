// The peak private memory of all the app's processes. It reads /proc, and so needs Linux.
import { readdirSync, readFileSync } from 'node:fs';

/** The sampling shares the cores with what is being timed. */
const SAMPLE_MS = 25;

function about(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    // The process has just gone.
    return '';
  }
}

const figure = (pid: number, name: string) => Number(about(pid, 'status').match(`${name}:\\s*(\\d+)`)?.[1] ?? 0);

/** Watches a process and all below it. The function that it returns ends the watch, and gives the peak in MiB. */
export function watchMemory(root: number): () => number | undefined {
  if (process.platform !== 'linux') return () => undefined;
  const parents = new Map<number, number>();
  function parentOf(pid: number): number {
    if (!parents.has(pid)) parents.set(pid, figure(pid, 'PPid'));
    return parents.get(pid)!;
  }
  const isOurs = (pid: number): boolean => pid === root || (pid > 1 && isOurs(parentOf(pid)));
  // Between fork and exec a child shows its parent's pages as its own.
  const started = new Set([root]);
  const hasStarted = (pid: number) =>
    started.has(pid) || (about(pid, 'cmdline') !== about(parentOf(pid), 'cmdline') && !!started.add(pid));

  let peak = 0;
  const timer = setInterval(() => {
    const pids = readdirSync('/proc').map(Number).filter(isOurs).filter(hasStarted);
    peak = Math.max(peak, pids.reduce((sum, pid) => sum + figure(pid, 'RssAnon'), 0) / 1024);
  }, SAMPLE_MS).unref();
  return () => (clearInterval(timer), peak);
}
