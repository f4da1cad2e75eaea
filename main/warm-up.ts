import { readHead } from '../engine/formats/open.ts';
import { asset } from './paths.ts';

/** Loads and runs the readers while no file is open, so that the first one is read as fast as the next. */
export async function warmUpReaders(rows: number): Promise<void> {
  for (const sample of ['orders.csv', 'orders.xlsx']) {
    // Nobody is waiting for this head, so nobody need hear of its failure.
    await readHead({ files: [asset(sample)], options: {} }, rows).catch(() => {});
  }
}
