import { describe, type Problem } from '../../model/problem.ts';
import { p } from '../params.ts';
import { behaviour, defineFunction, type Vocabulary } from '../registry.ts';
import { repr } from '../repr.ts';
import { Callable, itemsOf, PyObject, type Value } from '../values.ts';

export class Exception extends PyObject {
  readonly type = 'exception';
  constructor(readonly problem: Problem) {
    super();
  }
}

/** Each exception, and the one that it is a kind of. */
const PYTHON: Record<string, string> = {
  Exception: '',
  ArithmeticError: 'Exception',
  AssertionError: 'Exception',
  AttributeError: 'Exception',
  FileExistsError: 'OSError',
  FileNotFoundError: 'OSError',
  ImportError: 'Exception',
  IndexError: 'LookupError',
  KeyError: 'LookupError',
  LookupError: 'Exception',
  NameError: 'Exception',
  NotImplementedError: 'RuntimeError',
  OSError: 'Exception',
  OverflowError: 'ArithmeticError',
  PermissionError: 'OSError',
  RuntimeError: 'Exception',
  StopIteration: 'Exception',
  TypeError: 'Exception',
  ValueError: 'Exception',
  ZeroDivisionError: 'ArithmeticError',
};

const OF_DECIMAL: Record<string, string> = { InvalidOperation: 'ArithmeticError' };

const POLARS = 'Polars ColumnNotFound Compute Duplicate InvalidOperation NoData OutOfBounds Schema Shape'
  .split(' ')
  .map((name) => `${name}Error`);

function nameOf(problem: Problem): string {
  if (problem.kind === 'raised') return problem.exception;
  if (problem.kind === 'unknown-column') return 'ColumnNotFoundError';
  if (problem.kind === 'unknown-name') return 'NameError';
  if (problem.kind === 'unknown-attribute') return 'AttributeError';
  if (problem.kind === 'unsupported') return problem.what.startsWith('Importing') ? 'ImportError' : '';
  if (problem.kind === 'over-budget') return '';
  if (/argument|operands|wrong-type|truth|not-a-cell|mixed-column/.test(problem.kind)) return 'TypeError';
  return /missing/.test(problem.kind) ? 'FileNotFoundError' : 'PolarsError';
}

/** The class of a caught exception, by its path in the registry. */
export function classOf({ problem }: Exception): string {
  const name = nameOf(problem);
  if (name in OF_DECIMAL) return `decimal.${name}`;
  return POLARS.includes(name) ? `pl.exceptions.${name}` : `builtins.${name}`;
}

/** Whether `except wanted` catches a problem. Our own limits are never caught, since Python would not have raised them. */
export function catches(wanted: Value, problem: Problem): boolean {
  const several = itemsOf(wanted);
  if (several) return several.some((one) => catches(one, problem));
  const target = wanted instanceof Callable ? wanted.name.replace(/^(pl\.exceptions|decimal)\./, '') : 'Exception';
  const own = nameOf(problem);
  // Polars' bindings do not say which of its errors they raise.
  if (POLARS.includes(own) && POLARS.includes(target)) {
    return [own, 'PolarsError'].includes(target) || (own === 'PolarsError' && target !== 'ColumnNotFoundError');
  }
  for (let name = own; name !== ''; name = PYTHON[name] ?? OF_DECIMAL[name] ?? 'Exception')
    if (name === target) return true;
  return false;
}

const exceptionsOf = (prefix: string, names: string[], imports = '') =>
  Object.fromEntries(
    names.map((exception) => [
      exception,
      defineFunction({
        help: 'An exception, to raise or catch.',
        example: `${imports}str(${prefix}${exception}("why"))`,
        params: { message: p.any.or('') },
        lower: async ({ message }, cx) =>
          new Exception({
            kind: 'raised',
            exception,
            detail: exception === 'KeyError' ? repr(message) : await cx.text(message),
          }),
      }),
    ]),
  );

export const exceptions: Vocabulary = {
  name: 'exceptions',
  entries: {
    builtins: exceptionsOf('', Object.keys(PYTHON)),
    'pl.exceptions': exceptionsOf('pl.exceptions.', POLARS),
    decimal: exceptionsOf('decimal.', Object.keys(OF_DECIMAL), 'import decimal; '),
  },
  behaviours: {
    // Older Polars had its exceptions directly under `pl`.
    pl: behaviour({
      attribute: (_, name, cx) => (POLARS.includes(name) ? cx.lookUp(`pl.exceptions.${name}`) : undefined),
    }),
    exception: behaviour<Exception>({
      text: ({ problem }) => (problem.kind === 'raised' ? problem.detail : describe(problem)),
    }),
  },
};
