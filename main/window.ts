import { app, BrowserWindow, nativeTheme, type IpcMainEvent } from 'electron';
import type { Message, Wire } from '../engine/model/channel.ts';
import { CHANNELS } from '../engine/model/main-calls.ts';
import { untrusted } from '../engine/model/untrusted-wire.ts';
import { PAGE_ORIGIN } from './page-protocol.ts';
import { asset, built } from './paths.ts';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 820,
    minWidth: 640,
    minHeight: 420,
    title: 'Skimsheet',
    ...(process.platform === 'linux' && { icon: asset('icon.png') }),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1c1f' : '#ffffff',
    webPreferences: {
      preload: built('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  void window.loadURL(`${PAGE_ORIGIN}/index.html`).catch(() => {});
  return window;
}

/** Listens to a channel for messages from the window's own page, and ignores any other frame. */
export function listenToPage(window: BrowserWindow, channel: string, listener: (...values: unknown[]) => void): void {
  const { webContents } = window;
  webContents.ipc.on(channel, ({ senderFrame }: IpcMainEvent, ...values: unknown[]) => {
    if (senderFrame === webContents.mainFrame && senderFrame.origin === PAGE_ORIGIN) listener(...values);
  });
}

export const pageWire = (window: BrowserWindow): Wire =>
  untrusted({
    send: (message) => void (window.isDestroyed() || window.webContents.send(CHANNELS.message, message)),
    listen(receive, closed) {
      listenToPage(window, CHANNELS.message, (message) => receive(message as Message));
      window.on('closed', closed);
    },
  });
