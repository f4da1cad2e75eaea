// The entry of a job process. It serves one call and is then ended, which returns its memory.
import { loadPolars } from './polars/warm.ts';
import { parentPort, portWire } from './ports.ts';
import { serve } from './protocol/channel.ts';
import { JOBS } from './view/jobs.ts';

serve(portWire(parentPort), JOBS);
loadPolars();
