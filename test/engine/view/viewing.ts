// One view in the engine, as the page sees it, with its jobs run in this process.
import { onTestFinished } from 'vitest';
import { checkEngineAsk } from '../../../engine/model/asks.ts';
import { connect, serve } from '../../../engine/model/channel.ts';
import { JOBS } from '../../../engine/jobs.ts';
import { openSession } from '../../../engine/session.ts';
import { Grants } from '../../../main/grants.ts';
import { scratch } from '../../scratch.ts';
import { wirePair } from '../model/wires.ts';

export async function viewing(content: string | Uint8Array, steps = [], name = 'in.csv', jobs = JOBS) {
  const grants = new Grants(() => {});
  const [host, page] = [wirePair(), wirePair()];
  serve(host.far, {
    locate: ({ files }) => Promise.all(files.map((file) => grants.locate(file))),
    job: ({ name, ask, background }, work) => jobs[name](ask, { ...work, background }),
  });
  const session = openSession(connect(host.near));
  serve(page.far, session.handlers, checkEngineAsk);
  onTestFinished(() => (grants.releaseAll(), session.end()));
  const call = connect(page.near);
  const source = { files: [await grants.allowReading(scratch({ [name]: content }).path(name))], options: {} };
  const state = await call('view', { view: 1, recipe: { source, steps } });
  return { ...state, source, call, ask: (name, ask, work?) => call(name, { view: 1, ...ask }, work) };
}
