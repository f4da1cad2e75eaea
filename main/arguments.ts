import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isUrl } from '../engine/store/remote/address.ts';

/** The files and URLs on a command line. From a checkout, the first argument is the app's own folder. */
export function filesIn(argv: string[], folder: string, fromCheckout: boolean): string[] {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  return argv
    .filter((argument, at) => at > 0 && (at > end || !argument.startsWith('-')))
    .slice(fromCheckout ? 1 : 0)
    .map((file) => (file.startsWith('file:///') ? fileURLToPath(file) : isUrl(file) ? file : resolve(folder, file)));
}
