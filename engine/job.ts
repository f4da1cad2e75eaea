// The entry of a job process. It serves one call, or a few quick ones, and is then ended, which returns its memory.
import { parentPort, portWire } from './ports.ts';
import { lowerPriority } from './priority.ts';
import { serve } from './model/channel.ts';
import { BACKGROUND_FLAG } from './model/host-calls.ts';
import { useParentKeyring } from './store/remote/keyring.ts';
import { JOBS } from './jobs.ts';
import { warmUp } from './view/warm-up.ts';

if (process.argv.includes(BACKGROUND_FLAG)) lowerPriority();
serve(portWire(parentPort), JOBS);
useParentKeyring(portWire(parentPort));
// A failure here would show in the first call too.
warmUp().catch(() => {});
