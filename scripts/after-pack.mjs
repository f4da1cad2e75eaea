// electron-builder calls this once it has laid the app out, and before it makes an installer.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { addWindowsParts } from './windows-parts.mjs';

/** @param {import('electron-builder').AfterPackContext} context */
export default function afterPack({ packager, appOutDir, electronPlatformName }) {
  const resources = packager.getResourcesDir(appOutDir);
  // A local runtime is copied whole, with the app that Electron shows when it is given none.
  rmSync(join(resources, 'default_app.asar'), { force: true });
  if (electronPlatformName === 'win32') addWindowsParts(resources);
}
