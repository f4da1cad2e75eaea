import { connect, type Caller } from '../../engine/model/channel.ts';
import type { EngineCalls } from '../../engine/model/engine-calls.ts';
import { ENGINE_PORT } from '../../engine/model/main-calls.ts';
import { askMain } from './main.ts';

interface Link {
  caller: Promise<Caller<EngineCalls>>;
  controller: AbortController;
}

let link: Link | undefined;

function callerOver(port: MessagePort, controller: AbortSignal): Caller<EngineCalls> {
  controller.addEventListener('abort', () => port.close());
  return connect<EngineCalls>({
    send: (message) => port.postMessage(message),
    listen(receive, closed) {
      port.onmessage = ({ data }) => receive(data);
      controller.addEventListener('abort', closed);
    },
  });
}

function openLink(): Link {
  const controller = new AbortController();
  const { signal } = controller;
  const caller = new Promise<Caller<EngineCalls>>((resolve) => {
    const take = ({ source, data, ports: [port] }: MessageEvent): void => {
      if (source === window && data === ENGINE_PORT && port) resolve(callerOver(port, signal));
    };
    window.addEventListener('message', take, { signal });
    // An engine that ends before its port arrives answers as any closed wire does.
    signal.addEventListener('abort', () => resolve(connect({ send() {}, listen: (_receive, closed) => closed() })));
  });
  askMain('connect', null).catch(dropEngine);
  return { caller, controller };
}

/** Starts the engine on the first call, and on the first after it has stopped. */
export const askEngine: Caller<EngineCalls> = async (name, ask, work) => {
  link ??= openLink();
  return (await link.caller)(name, ask, work);
};

/** Fails every waiting call with `engine-stopped`. */
export function dropEngine(): void {
  link?.controller.abort();
  link = undefined;
}
