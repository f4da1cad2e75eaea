// Electron's ports as a utility process sees them. They are described here, since the engine never imports Electron.
import type { Message, Wire } from './model/channel.ts';

export interface Port {
  postMessage(message: Message): void;
  on(event: 'message', listener: (event: { data: Message; ports: Port[] }) => void): void;
  on(event: 'close', listener: () => void): void;
  start(): void;
}

export const { parentPort } = process as unknown as { parentPort: Port };

export const portWire = (port: Port): Wire => ({
  send: (message) => port.postMessage(message),
  listen(receive, closed) {
    port.on('message', ({ data }) => receive(data));
    port.on('close', closed);
  },
});
