import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Message } from '../engine/model/channel.ts';
import { CHANNELS, ENGINE_PORT, type Bridge } from '../engine/model/main-calls.ts';

const bridge: Bridge<File> = {
  send: (message) => ipcRenderer.send(CHANNELS.message, message),
  listen: (receive) => void ipcRenderer.on(CHANNELS.message, (_event, message: Message) => receive(message)),
  // Only a file that the user dropped has a path, and the page never sees it.
  drop: (files, as) =>
    ipcRenderer.send(CHANNELS.drop, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean), as),
};

contextBridge.exposeInMainWorld('skimsheet', bridge);
ipcRenderer.on(ENGINE_PORT, ({ ports }) => window.postMessage(ENGINE_PORT, window.origin, ports));
