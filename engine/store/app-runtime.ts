import { join } from 'node:path';

/** The command of the Windows package runs on a Node of its own, for the reasons in packaging/windows/skimsheet.c. */
const besideApp = process.execPath.endsWith('\\resources\\node\\node.exe');

/** The app's program, where this process is part of the app or of its command. The command from npm has none. */
export const APP_RUNTIME = process.versions.electron
  ? process.execPath
  : besideApp
    ? join(process.execPath, '../../../Skimsheet.exe')
    : undefined;
