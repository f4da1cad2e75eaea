import { utilityProcess, type UtilityProcess } from 'electron';
import type { Wire } from '../engine/model/channel.ts';
import { CrashWatch } from '../engine/store/crash.ts';
import { built } from './paths.ts';

export interface Child {
  process: UtilityProcess;
  wire: Wire;
  ended: Promise<void>;
  crash: CrashWatch;
  /** Suspends or resumes the process. Windows has no signal for this, and relies on the process's low priority. */
  pause(isPaused: boolean): void;
  /** Ends it at once, even in the middle of Polars, and waits until it is gone. */
  end(): Promise<void>;
}

export function forkChild(entry: string, serviceName: string, args: string[] = []): Child {
  const child = utilityProcess.fork(built(entry), args, { serviceName, stdio: ['ignore', 'ignore', 'pipe'] });
  const spawned = new Promise<void>((done) => child.once('spawn', done));
  const ended = new Promise<void>((done) => child.once('exit', () => done()));
  let alive = true;
  void ended.then(() => (alive = false));

  function signal(name: NodeJS.Signals): void {
    try {
      if (alive && child.pid !== undefined) process.kill(child.pid, name);
    } catch {
      // It has just ended by itself.
    }
  }

  return {
    process: child,
    ended,
    crash: new CrashWatch(child.stderr),
    wire: {
      send: (message) => void (alive && child.postMessage(message)),
      listen(receive, closed) {
        child.on('message', receive);
        void ended.then(closed);
      },
    },
    pause(isPaused) {
      if (process.platform !== 'win32') signal(isPaused ? 'SIGSTOP' : 'SIGCONT');
    },
    async end() {
      await Promise.race([spawned, ended]);
      signal('SIGKILL');
      await ended;
    },
  };
}
