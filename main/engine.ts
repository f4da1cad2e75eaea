import { clipboard, MessageChannelMain, type MessagePortMain } from 'electron';
import { connect, serve, type Caller } from '../engine/model/channel.ts';
import type { HostCalls, UpkeepCalls } from '../engine/model/host-calls.ts';
import { forkChild, type Child } from './child.ts';
import type { Grants } from './grants.ts';
import { JobRunner } from './jobs.ts';

const TIDY_MS = 3000;

/** Starts the engine when the page first wants it, and again after it has died. */
export class Engine {
  readonly #grants: Grants;
  readonly #stopped: () => void;
  readonly #jobs = new JobRunner(() => void this.#running?.upkeep('sweep', null).catch(() => {}));
  #running?: { child: Child; upkeep: Caller<UpkeepCalls> };

  constructor(grants: Grants, stopped: () => void) {
    this.#grants = grants;
    this.#stopped = stopped;
  }

  #start(): Child {
    const child = forkChild('engine.cjs', 'Skimsheet engine');
    this.#running = { child, upkeep: connect<UpkeepCalls>(child.wire) };
    this.#jobs.warm();
    // When the wire closes, the jobs that the engine asked for are cancelled with it.
    serve<HostCalls>(child.wire, {
      locate: ({ files }) => Promise.all(files.map((file) => this.#grants.locate(file))),
      locateTarget: ({ target }) => this.#grants.claimTarget(target),
      job: ({ name, ask, background }, work) => this.#jobs.run(name, ask, work, background),
      allowLlm: async (ask) => (await import('./llm.ts')).allowLlm(ask),
      allowBlanks: async (ask) => (await import('./llm.ts')).allowBlanks(ask),
      allowForgetting: async () => (await import('./llm.ts')).allowForgetting(),
      copy({ text }) {
        clipboard.writeText(text);
        return null;
      },
    });
    void child.ended.then(() => {
      if (this.#running?.child !== child) return;
      this.#running = undefined;
      this.#stopped();
    });
    return child;
  }

  get exporting(): boolean {
    return ['export', 'exportWorkbook', 'saveChanges'].some((name) => this.#jobs.runs(name));
  }

  /** A port for the page, whose other end is the engine's. */
  connect(): MessagePortMain {
    const { port1, port2 } = new MessageChannelMain();
    (this.#running?.child ?? this.#start()).process.postMessage(null, [port1]);
    return port2;
  }

  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    await this.#jobs.endAll();
    await running?.upkeep('stop', null, { signal: AbortSignal.timeout(TIDY_MS) }).catch(() => {});
    await running?.child.end();
    await this.#jobs.endAll();
  }
}
