import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';

/** The folder of the built command, which npm starts through a link. */
export const DIST = dirname(realpathSync(process.argv[1] ?? ''));
