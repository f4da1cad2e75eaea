// The names by which steps know a recipe's further tables.
import { KEYWORDS } from '../../engine/language/editor/names.ts';
import type { Recipe } from '../../engine/model/recipe.ts';
import { freshName } from '../../engine/steps/parts/spell.ts';

/** A table of such a name would hide what a step or the printed script needs. */
const IN_USE = `df lf pl cs np io math date datetime time timedelta path abs all any bool dict enumerate filter float
  format int len list map max min print range round set sorted str sum tuple type zip`.split(/\s+/);

/** A Python name made from the name of a file or a sheet. */
export function tableName(label: string, { tables = [] }: Recipe<unknown>): string {
  const plain = label
    .replace(/(\.[a-z]\w{1,6}){1,2}$/i, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();
  const name = (plain.match(/[a-z\d]+/g) ?? ['other']).slice(0, 4).join('_');
  const isFree = /^[a-z]/.test(name) && !/^step_\d/.test(name) && !KEYWORDS.has(name) && !IN_USE.includes(name);
  return freshName(
    isFree ? name : `table_${name}`,
    tables.map(({ name }) => name),
  );
}
