// The entry of the engine's process, which answers the page and hands long work to jobs.
import { moveCachedAnswers } from './store/answers-folder.ts';
import { sweepDrafts } from './store/drafts.ts';
import { parentPort, portWire } from './ports.ts';
import { checkEngineAsk } from './model/asks.ts';
import { connect, serve } from './model/channel.ts';
import type { HostCalls, UpkeepCalls } from './model/host-calls.ts';
import { untrusted } from './model/untrusted-wire.ts';
import { sweepCache } from './store/cache.ts';
import { openSession, type Session } from './session.ts';

const main = portWire(parentPort);
const host = connect<HostCalls>(main);
const sessions = new Set<Session>();

async function sweep(): Promise<null> {
  await Promise.all([sweepDrafts(), sweepCache()]);
  return null;
}

parentPort.on('message', ({ ports: [port] }) => {
  if (!port) return;
  const session = openSession(host);
  sessions.add(session);
  serve(untrusted(portWire(port)), session.handlers, checkEngineAsk);
  port.on('close', () => void session.end().finally(() => sessions.delete(session)));
  port.start();
});

serve<UpkeepCalls>(main, {
  sweep,
  async stop() {
    await Promise.all([...sessions].map((session) => session.end()));
    return sweep();
  },
});

void sweep();
// If this fails, the step that needs the answers tries again and says why.
moveCachedAnswers().catch(() => {});
