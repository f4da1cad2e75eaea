import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';

/** Makes this process yield to others. On Linux each thread has a priority of its own, which new threads inherit. */
export function lowerPriority(): void {
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch {
      // The thread has ended, or the system refuses. The job is still correct at its old priority.
    }
  };
  const lower = (id: number): void => attempt(() => setPriority(id, constants.priority.PRIORITY_BELOW_NORMAL));
  lower(0);
  if (process.platform === 'linux') attempt(() => readdirSync('/proc/self/task').map(Number).forEach(lower));
}
