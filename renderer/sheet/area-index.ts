import { overlap, type Area } from '../../engine/model/areas.ts';

const BAND_ROWS = 64;
/** An area that crosses more bands is not indexed, and is checked for every row. */
const MOST_BANDS = 16;
/** Bounds `around`, since each merge that it takes in can overlap further ones. */
const MOST_ROUNDS = 20;

const bandOf = (row: number): number => Math.floor(row / BAND_ROWS);

/** Finds a row's merged cells among all of a sheet's. */
export class AreaIndex {
  readonly #bands = new Map<number, Area[]>();
  readonly #tall: Area[] = [];
  readonly #all: Area[];

  constructor(areas: Area[]) {
    this.#all = areas;
    for (const area of areas) {
      const [first, last] = [bandOf(area.top), bandOf(area.bottom)];
      if (last - first > MOST_BANDS) this.#tall.push(area);
      else for (let band = first; band <= last; band++) this.#bandAt(band).push(area);
    }
  }

  #bandAt(band: number): Area[] {
    const areas = this.#bands.get(band) ?? [];
    this.#bands.set(band, areas);
    return areas;
  }

  inRow(row: number): Area[] {
    const near = [this.#tall, this.#bands.get(bandOf(row)) ?? []];
    return near.flatMap((areas) => areas.filter(({ top, bottom }) => top <= row && row <= bottom));
  }

  at(row: number, column: number): Area | undefined {
    return this.inRow(row).find(({ left, right }) => left <= column && column <= right);
  }

  /** Grows an area until no merged cell is partly inside it. */
  around(area: Area): Area {
    const grown = { ...area };
    for (let round = 0, before = ''; round < MOST_ROUNDS && before !== JSON.stringify(grown); round++) {
      before = JSON.stringify(grown);
      for (const one of this.#all) {
        if (!overlap(one, grown)) continue;
        [grown.top, grown.left] = [Math.min(grown.top, one.top), Math.min(grown.left, one.left)];
        [grown.bottom, grown.right] = [Math.max(grown.bottom, one.bottom), Math.max(grown.right, one.right)];
      }
    }
    return grown;
  }
}
