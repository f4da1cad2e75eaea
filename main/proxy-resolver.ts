// The whole work of the windowless copy of the app that engine/store/network/system-proxy.ts starts.
import { app, session } from 'electron';
import { join } from 'node:path';
import { serve } from '../engine/model/channel.ts';
import type { ResolverCalls } from '../engine/model/proxy-calls.ts';
import { dataFolder } from '../engine/store/data-folder.ts';
import { nodeWire } from '../engine/store/node-wire.ts';
import { lockDownSession } from './lockdown.ts';

/** Must run before the app is ready. */
export function serveProxies(): void {
  if (!process.connected) return app.exit(1);
  process.on('disconnect', () => app.exit());
  // The profile itself may be in use by the app.
  app.setPath('userData', join(dataFolder(), 'proxy-resolver'));
  app.disableHardwareAcceleration();
  if (process.platform === 'darwin') app.setActivationPolicy('prohibited');
  app.on('session-created', lockDownSession);
  serve<ResolverCalls>(nodeWire(process), {
    async resolveProxy(origin) {
      await app.whenReady();
      return session.fromPartition('in-memory').resolveProxy(origin);
    },
  });
}
