import { parseFlags, type Flags } from './flags.ts';

export interface Subcommand {
  usage: string;
  summary: string;
  examples: string[];
  /** Titled groups of flags, for the help. */
  groups: Record<string, Flags<never>>;
  run(args: string[]): Promise<void>;
}

interface Definition<Settings> extends Omit<Subcommand, 'groups' | 'run'> {
  groups: Record<string, Flags<Settings>>;
  defaults(): Settings;
  run(positionals: string[], settings: Settings): Promise<void>;
}

export const defineCommand = <Settings>({ defaults, run, ...rest }: Definition<Settings>): Subcommand => ({
  ...rest,
  run(args) {
    const settings = defaults();
    const flags = Object.fromEntries(Object.values(rest.groups).flatMap((group) => Object.entries(group)));
    return run(parseFlags(args, flags, settings), settings);
  },
});
