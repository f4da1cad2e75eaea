// Times one action in the app. The clock is read in the page, and stops only when the page shows the peer's answer.
import type { Page } from '@playwright/test';

/** A table as the peer has it: its size, and the rows at both ends by their index. */
export interface Table {
  count: number;
  columns: number;
  rows: Record<number, (string | number)[]>;
}

/** An element that is not busy, and whose label or text matches a pattern. */
export interface Says {
  selector: string;
  pattern: string;
}

export interface Outcome {
  table: Table;
  /** The table's last row must be on screen. */
  atEnd?: boolean;
  says?: Says[];
  /** Nothing that this selects may be busy. */
  idle?: string;
  /** The milliseconds after which it gives up. */
  patience?: number;
}

export interface Times {
  /** Until the right rows are painted. */
  first: number;
  /** Until the count is final too, and all else that the outcome names. */
  final: number;
}

/** Runs in the page. */
function watch([event, { table, atEnd, says = [], idle, patience = 120_000 }]: readonly [string, Outcome]) {
  const all = (selector: string, within: ParentNode = document) => [...within.querySelectorAll(selector)];
  const isBusy = (element: Element) => element.ariaBusy === 'true';
  // The grid groups digits and rounds floats.
  const isSame = (text: string, value?: string | number) =>
    typeof value === 'number' ? Math.abs(parseFloat(text.replaceAll(',', '')) - value) < 0.006 : text === value;

  function wrongRows(): string | undefined {
    const [grid] = all('[role=grid]');
    if (Number(grid?.ariaColCount) !== table.columns + 1) return `the grid has not ${table.columns} columns`;
    const rows = all('[role=row]:has([role=gridcell])', grid);
    const indexOf = (row: Element) => Number(row.ariaRowIndex) - 2;
    if (rows.length === 0) return 'there are no rows';
    if (atEnd && !rows.some((row) => indexOf(row) === table.count - 1)) return 'the last row is not shown';
    for (const row of rows) {
      for (const cell of all('[role=gridcell]', row)) {
        const value = table.rows[indexOf(row)]?.[Number(cell.ariaColIndex) - 2];
        if (isBusy(cell) || !isSame(cell.textContent, value))
          return `row ${indexOf(row) + 1} has “${cell.textContent}”, not “${value}”`;
      }
    }
    return undefined;
  }

  function unfinished(): string | undefined {
    const size = {
      selector: '[role=status][aria-label=Size]',
      pattern: `^Size\\s*${table.count.toLocaleString('en')} rows? ·`,
    };
    for (const { selector, pattern } of [size, ...says]) {
      const [element] = all(selector);
      const said = `${element?.ariaLabel ?? ''} ${element?.textContent}`;
      if (!element || isBusy(element) || !new RegExp(pattern).test(said)) return `“${said}” does not match ${pattern}`;
    }
    return idle && all(idle).some(isBusy) ? `${idle} is busy` : undefined;
  }

  async function follow(start: number): Promise<Times> {
    for (let first: number | undefined; ;) {
      await new Promise(requestAnimationFrame);
      const [wrong, lacking] = [wrongRows(), unfinished()];
      await new Promise((painted) => setTimeout(painted));
      const time = performance.now() - start;
      if (!wrong) first ??= time;
      if (!wrong && !lacking) return { first: first ?? time, final: time };
      if (time > patience) throw new Error(`The app and the peer disagree: ${wrong ?? lacking}.`);
    }
  }

  const started = new Promise<number>((heard) => {
    const listen = (happened: Event) => {
      if (happened instanceof KeyboardEvent && ['Control', 'Meta', 'Shift'].includes(happened.key)) return;
      removeEventListener(event, listen, true);
      heard(happened.timeStamp);
    };
    addEventListener(event, listen, true);
  });
  return { times: started.then(follow) };
}

/** The milliseconds from the key or click that `act` makes until the page shows `outcome`. */
export async function timeUntil(
  page: Page,
  event: 'keydown' | 'click',
  act: () => Promise<unknown>,
  outcome: Outcome,
): Promise<Times> {
  const watching = await page.evaluateHandle(watch, [event, outcome] as const);
  await act();
  return watching.evaluate(({ times }) => times);
}
