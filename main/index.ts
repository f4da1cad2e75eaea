import { app, BrowserWindow, Menu } from 'electron';
import * as v from 'valibot';
import { RESOLVER_FLAG } from '../engine/model/proxy-calls.ts';
import { answerPage } from './answers.ts';
import { filesIn } from './arguments.ts';
import { AppState } from './app-state.ts';
import { confirms } from './dialogs.ts';
import { chooseGraphics } from './graphics.ts';
import { lockDown } from './lockdown.ts';
import { loginEnvironment } from './login-environment.ts';
import { greyOutForNoWindow } from './menu.ts';
import { registerScheme, servePage } from './page-protocol.ts';
import { serveProxies } from './proxy-resolver.ts';
import { keepsSandbox } from './sandbox.ts';
import { createWindow } from './window.ts';

const handoverSchema = v.object({ files: v.array(v.string()) });

function showWindow(appState: AppState): void {
  const [open] = BrowserWindow.getAllWindows();
  if (open) {
    if (open.isMinimized()) open.restore();
    return open.focus();
  }
  const window = createWindow();
  appState.page.attach(window);
  answerPage(window, appState);
  window.on('close', (event) => {
    const detail = 'Closing the window cancels it, and leaves its target as it was.';
    if (appState.engine.exporting && !confirms(window, 'An export is still running.', detail, 'Close Anyway'))
      event.preventDefault();
  });
  window.on('closed', () => {
    greyOutForNoWindow();
    void appState.windowClosed();
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    void appState.releaseAll();
    // A reload from within this event takes the main process down too.
    setTimeout(() => window.isDestroyed() || window.reload());
  });
}

function run(files: string[]): void {
  const appState = new AppState(() => bringUp([]));
  appState.openEach(files);
  registerScheme();
  lockDown();
  chooseGraphics();
  // Spares Electron the building of its default menu.
  Menu.setApplicationMenu(null);
  const ready = app.whenReady().then(servePage);
  const bringUp = (paths: string[]): void => {
    appState.openEach(paths);
    void ready.then(() => showWindow(appState));
  };
  void appState.showRecent();
  bringUp([]);
  void ready.then(loginEnvironment);

  // A second instance's arguments may arrive reordered, so it sends its files as data.
  app.on('second-instance', (_event, _argv, _folder, data) => bringUp(v.is(handoverSchema, data) ? data.files : []));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringUp([path]);
  });
  app.on('activate', () => bringUp([]));
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    // Not `quit`, which Electron ignores when the tidying ends within this very event.
    void appState.close().finally(() => app.exit());
  });
}

const files = filesIn(process.argv, process.cwd(), process.defaultApp === true);
if (process.argv[1] === RESOLVER_FLAG) serveProxies();
else if (keepsSandbox() && app.requestSingleInstanceLock({ files })) run(files);
else app.quit();
