// The entry of a job process. It serves one call, or a few quick ones, and is then ended, which returns its memory.
import { withBatches } from './run/batch/job.ts';
import { parentPort, portWire } from './ports.ts';
import { lowerPriority } from './priority.ts';
import { serve, type Work } from './model/channel.ts';
import { BACKGROUND_FLAG } from './model/host-calls.ts';
import { leanOnParent } from './store/remote/keyring.ts';
import { JOBS } from './jobs.ts';
import { warmUp } from './view/warm-up.ts';

const inBackground = process.argv.includes(BACKGROUND_FLAG);
if (inBackground) lowerPriority();
// Any query may hold a batch expression, whose files must be gone before the reply, after which this process is ended.
const handlers = Object.entries(JOBS).map(([name, handler]) => [
  name,
  (ask: never, work: Work<unknown>) => withBatches({ signal: work.signal }, async () => handler(ask, work)),
]);
serve(portWire(parentPort), Object.fromEntries(handlers));
leanOnParent(portWire(parentPort));
// A background job is started with its call, and a failure here would show in that call too.
if (!inBackground) warmUp().catch(() => {});
