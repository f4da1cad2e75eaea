// One function in a QuickJS of its own: a WebAssembly instance with a bounded memory, which is handed nothing of ours.
import { createContext, Script } from 'node:vm';
import variant from '@jitl/quickjs-singlefile-cjs-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from 'quickjs-emscripten-core';
import { ProblemError, problemOf, type Problem } from '../../../model/problem.ts';
import type { RecipeFunction } from '../../../model/recipe-functions.ts';
import { guest, type Outcome, type Thrown, type Wire } from './guest.ts';

export const LIMITS = { rowMs: 5000, megabytes: 256 };
const SLICE_MS = 50;
const PAGES_PER_MEGABYTE = 16;
/** What the module was built to start with. */
const FIRST_MEGABYTES = 16;
const STACK_BYTES = 256 * 1024;
const FILE = 'function.js';

const limit = (of: 'time' | 'memory' | 'depth') => ({ kind: 'function-limit', of }) as const;

export function problemFor({ name, message, stack }: Thrown): Problem {
  if (/^(Internal|Range|Syntax)Error$/.test(name) && /stack overflow|call stack/.test(message)) return limit('depth');
  // With no memory left for an error, QuickJS throws null.
  if (name === 'InternalError' || (name === '' && message === 'null')) return limit('memory');
  const line = /function\.js:(\d+)/.exec(stack)?.[1];
  const detail = [name, message].filter(Boolean).join(': ').slice(0, 500);
  return { kind: 'javascript-threw', detail, ...(line && { line: Number(line) }) };
}

const watched = { script: new Script('work()'), context: createContext({}) };

/**
 * Runs QuickJS under V8's time limit, since QuickJS does not check its own interrupt handler inside built-ins such as
 * `indexOf`.
 */
function guarded<T>(work: () => T): T {
  const zone = process.env.TZ;
  // A date must mean the same on every machine.
  process.env.TZ = 'UTC';
  watched.context.work = work;
  try {
    return watched.script.runInContext(watched.context, { timeout: LIMITS.rowMs + SLICE_MS }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw new ProblemError(limit('time'));
    if (error instanceof ProblemError) throw error;
    throw new ProblemError(limit(/call stack/.test(String(error)) ? 'depth' : 'memory'));
  } finally {
    watched.context.work = undefined;
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  }
}

function valueOf(result: ReturnType<QuickJSContext['evalCode']>, context: QuickJSContext): QuickJSHandle {
  if (!result.error) return result.value;
  const error: unknown = context.dump(result.error);
  const { name = '', message = String(error), stack = '' } = Object(error) as Partial<Thrown>;
  throw new ProblemError(problemFor({ name: String(name), message: String(message), stack: String(stack) }));
}

function declared({ name, code }: RecipeFunction, context: QuickJSContext): QuickJSHandle {
  const expression = `(${code.replace(/;\s*$/, '')}\n)`;
  const isExpression = !context.evalCode(expression, FILE, { type: 'global', compileOnly: true }).error;
  const value = valueOf(context.evalCode(isExpression ? expression : code, FILE, { type: 'global' }), context);
  const found = isExpression ? { value, error: undefined } : context.evalCode(name, FILE, { type: 'global' });
  if (!found.error && context.typeof(found.value) === 'function') return found.value;
  const detail = `its code declares no function called ${name}.`;
  throw new ProblemError({ kind: 'bad-function', name, detail });
}

export interface Sandbox {
  /** Calls the function with each row, and gives the outcomes a few at a time. `stopped` makes the error for a limit. */
  run(rows: Wire[][], stopped: (row: number, cause: Problem) => Error): Iterable<Outcome[]>;
}

/** It needs no closing: all that it holds is in its own memory, which goes with it. */
export async function openSandbox(definition: RecipeFunction): Promise<Sandbox> {
  const wasmMemory = new WebAssembly.Memory({
    initial: FIRST_MEGABYTES * PAGES_PER_MEGABYTE,
    maximum: LIMITS.megabytes * PAGES_PER_MEGABYTE,
  });
  const runtime = (await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }))).newRuntime();
  runtime.setMaxStackSize(STACK_BYTES);
  const context = runtime.newContext();

  function start(): QuickJSHandle {
    const around = valueOf(context.evalCode(`(${guest.toString()})()`, 'guest.js', { type: 'global' }), context);
    return valueOf(context.callFunction(around, context.undefined, declared(definition, context)), context);
  }
  let state: QuickJSHandle;
  try {
    state = guarded(start);
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.kind !== 'javascript-threw') throw error;
    throw new ProblemError({ ...error.problem, kind: 'bad-function', name: definition.name });
  }

  const ask = (method: 'load' | 'resume', argument: () => QuickJSHandle): string =>
    guarded(() =>
      argument()
        .consume((given) => valueOf(context.callMethod(state, method, [given]), context))
        .consume((answer) => context.getString(answer)),
    );

  function next(): Outcome[] {
    // The text is empty where there was no memory to copy it.
    const outcomes: unknown = JSON.parse(ask('resume', () => context.newNumber(SLICE_MS)) || 'null');
    if (!Array.isArray(outcomes) || outcomes.length === 0) throw new ProblemError(limit('memory'));
    return outcomes as Outcome[];
  }

  return {
    *run(rows, stopped) {
      for (let done = 0, outcomes; done < rows.length; done += outcomes.length) {
        try {
          if (done === 0) ask('load', () => context.newString(JSON.stringify(rows)));
          outcomes = next();
        } catch (error) {
          throw stopped(Math.min(context.getNumber(context.getProp(state, 'at')), rows.length - 1), problemOf(error));
        }
        yield outcomes;
      }
    },
  };
}
