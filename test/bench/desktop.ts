import { rmSync } from 'node:fs';
import { Desktop, provideDisplay } from '../e2e/app.ts';

export const PATIENCE_MS = 600_000;

export async function onDesktop<T>(use: (desktop: Desktop) => Promise<T>) {
  delete process.env.ELECTRON_RUN_AS_NODE;
  await provideDisplay();
  const desktop = new Desktop();
  try {
    return await use(desktop);
  } finally {
    await desktop.quit();
    rmSync(desktop.folder, { recursive: true, force: true });
  }
}

export function launchCold(desktop: Desktop, files: string[]) {
  rmSync(desktop.env.SKIMSHEET_CACHE, { recursive: true, force: true });
  rmSync(desktop.path('.profile/tabs.json'), { force: true });
  return desktop.launch(files);
}
