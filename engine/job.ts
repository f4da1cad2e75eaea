// The entry of a job process. It serves one call, or a few quick ones, and is then ended, which returns its memory.
import Module from 'node:module';
import { parentPort, portWire } from './ports.ts';
import { lowerPriority } from './priority.ts';
import { serve, type Work } from './model/channel.ts';
import { BACKGROUND_FLAG, FINISHED } from './model/host-calls.ts';
import { useParentKeyring } from './store/remote/keyring.ts';
import { JOBS } from './jobs.ts';
import { warmUp } from './view/warm-up.ts';

if (process.argv.includes(BACKGROUND_FLAG)) lowerPriority();
let running: Promise<unknown> = Promise.resolve();
const handlers = Object.entries(JOBS).map(([name, job]) => [
  name,
  (ask: never, work: Work<unknown>) => (running = Promise.resolve().then(() => job(ask, work))),
]);
const finished = () => Promise.allSettled([running]).then(() => null);
serve(portWire(parentPort), Object.fromEntries([...handlers, [FINISHED, finished]]));
useParentKeyring(portWire(parentPort));
// If NODE_COMPILE_CACHE asks for a cache, Node writes it on exit, but a job is killed.
const { flushCompileCache } = Module as { flushCompileCache?: () => void };
// A failure here would show in the first call too.
warmUp().then(flushCompileCache, () => {});
