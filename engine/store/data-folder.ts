import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Where the app keeps what it must not lose. This is Electron's `userData`, for the processes that cannot ask Electron. */
export function dataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME = '' } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Skimsheet');
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Skimsheet');
  return join(isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(homedir(), '.config'), 'Skimsheet');
}
