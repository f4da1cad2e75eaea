// Polars cannot be interrupted and may abort, so it runs in a child that this process can end, and outlive.
import { connect } from '../engine/model/channel.ts';
import { problemOf } from '../engine/model/problem.ts';
import { CrashWatch } from '../engine/store/crash.ts';
import { FileWatch } from '../engine/store/file-watch.ts';
import { endLeases } from '../engine/store/locks/keys.ts';
import { serveKeyring, uploadsTidied } from '../engine/store/remote/keyring.ts';
import { takeChild } from './child.ts';
import { interruptibly } from './interrupt.ts';
import { Failure, reporter, showProgress, type Quoted } from './messages.ts';
import { nodeWire } from '../engine/store/node-wire.ts';
import { providePolars } from './polars-binary.ts';
import { sweepAll, sweepDrafts } from './sweep.ts';
import type { Tasks } from './tasks.ts';

export const runInChild = <K extends keyof Tasks>(
  name: K,
  ask: Tasks[K]['ask'],
  quoted?: Quoted,
): Promise<Tasks[K]['reply']> =>
  interruptibly(async (signal) => {
    providePolars();
    const { child, ended } = takeChild(name);
    const crash = new CrashWatch(child.stderr);
    const call = connect<Tasks>(nodeWire(child));
    serveKeyring(nodeWire(child), ended);
    const files = new FileWatch();
    const report = reporter(quoted, files);
    try {
      // Before the task too, since an abandoned draft may be what fills the disk.
      await sweepDrafts();
      return await crash.during(call(name, ask, { signal, report })).catch(files.explain);
    } catch (error) {
      throw new Failure(problemOf(error), quoted);
    } finally {
      child.kill('SIGKILL');
      await ended;
      showProgress('');
      await Promise.all([uploadsTidied(), endLeases()]);
      await sweepAll();
    }
  });
