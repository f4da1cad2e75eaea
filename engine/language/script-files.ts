import type { Problem } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Source } from '../model/recipe.ts';
import type { Frame } from '../polars/frame.ts';
import type { RemoteObject } from '../store/remote/object.ts';

/** The objects that an address names, in the order of their keys, each with the path of its copy in the cache. */
export interface Downloads {
  copies: { object: RemoteObject; path: string }[];
  isFolder: boolean;
  notices: Problem[];
}

/** A script that runs as a program. */
export interface Program {
  /** Absolute. A script from a pipe has none. */
  path?: string;
  /** What is left of standard input, unless the script itself came from there. */
  input?: () => AsyncIterable<Uint8Array>;
  output(bytes: Uint8Array): Promise<void>;
}

/** What a script needs for the files that Polars cannot read or write by itself. Whoever runs the script hands it in. */
export interface ScriptFiles {
  program?: Program;
  read(source: Source): Promise<{ frame: Frame; notices: Problem[] }>;
  /** `positions` are those of the columns in the sheet, from 0. */
  readSheet(path: string, sheet: string, options: ReadOptions): Promise<{ frame: Frame; positions: number[] }>;
  /** Gives nothing for a format that has no sheets. */
  sheetsOf(path: string): Promise<string[] | undefined>;
  download(address: string, glob: boolean | undefined): Promise<Downloads>;
  /** `frame` is one that Polars can run. */
  writeWorkbook(frame: Frame, path: string, header: boolean): Promise<void>;
}
