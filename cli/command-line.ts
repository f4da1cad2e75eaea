import { harmless } from '../engine/model/harmless.ts';
import { problemOf } from '../engine/model/problem.ts';
import { version } from '../package.json';
import type { Subcommand } from './command.ts';
import { count } from './count.ts';
import { describe } from './describe.ts';
import { diff } from './diff.ts';
import { exportCommand } from './export.ts';
import { parseFlags, UsageError } from './flags.ts';
import { head } from './head.ts';
import { commandHelp, generalHelp } from './help.ts';
import { Failure, tell } from './messages.ts';
import { takePasswords } from './password.ts';
import { run } from './run.ts';
import { STORAGE_FLAGS } from './storage.ts';
import { sweepAfterCommand } from './sweep.ts';
import { endQuietlyOnClosedPipe, print } from './terminal.ts';

const COMMANDS = new Map<string, Subcommand>([
  ['head', head],
  ['count', count],
  ['describe', describe],
  ['diff', diff],
  ['export', exportCommand],
  ['run', run],
]);

const args = process.argv.slice(2);
const [name = '', ...rest] = args;
const command = COMMANDS.get(name);

async function main(): Promise<void> {
  if (args.includes('--help') || args.includes('-h') || name === 'help') {
    const topic = command ?? COMMANDS.get(rest[0] ?? '');
    return print(topic ? commandHelp(topic) : generalHelp([...COMMANDS.values()]));
  }
  if (name === '--version' || name === '-v') return print(`${version}\n`);
  if (command) {
    takePasswords();
    await command.run(rest).finally(sweepAfterCommand);
    // Last, so that no first rows wait for it.
    const { moveCachedAnswers } = await import('../engine/store/answers-folder.ts');
    // If this fails, the step that needs the answers tries again and says why.
    return void (await moveCachedAnswers().catch(() => {}));
  }
  const { openApp } = await import('./open.ts');
  return openApp(parseFlags(args, STORAGE_FLAGS, undefined), [...COMMANDS.keys()]);
}

function fail(error: unknown): void {
  if (error instanceof UsageError) {
    process.stderr.write(`error: ${harmless(error.message)}\nSee \`skimsheet ${command ? `${name} ` : ''}--help\`.\n`);
    process.exitCode = 2;
    return;
  }
  const { problem, quoted } = error instanceof Failure ? error : new Failure(problemOf(error));
  if (problem.kind !== 'cancelled') tell('error', problem, quoted);
  process.exitCode ??= 1;
}

export function runCommandLine(): Promise<void> {
  endQuietlyOnClosedPipe();
  return main().catch(fail);
}
