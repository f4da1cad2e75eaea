// The least that an Electron app can do: one window of our size, with one word in it.
import { app, BrowserWindow } from 'electron';

app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 820 }).loadURL('data:text/html,empty'));
