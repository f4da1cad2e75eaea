import { app } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * conda-forge's runtime has the system's GL dispatcher in place of Chromium's own library. Its GPU process then fails
 * in a loop and the window stays blank, so that runtime paints in software. Must run before the app is ready.
 */
export function chooseGraphics(): void {
  if (existsSync(join(dirname(process.execPath), 'libGLESv2.so.2'))) app.disableHardwareAcceleration();
}
