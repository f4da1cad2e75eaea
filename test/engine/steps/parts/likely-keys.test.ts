import { expect, test } from 'vitest';
import { overlapsFrom, suggestKeys } from '../../../../engine/steps/parts/likely-keys.ts';
import { pasted, tableOf, withStep } from '../tables.ts';

async function suggested(ownText: string, otherText: string): Promise<string[]> {
  const [own, other] = [pasted(ownText.replaceAll(';', '\n')), pasted(otherText.replaceAll(';', '\n'))];
  const [left, right] = [(await tableOf(own)).columns, (await tableOf(other)).columns];
  const { rows } = await tableOf(withStep(own, { kind: 'probe', for: 'overlaps', table: 'other' }, other));
  const overlaps = overlapsFrom(rows.slice(1), left, right);
  const keys = suggestKeys({ label: 'a', columns: left }, { label: 'b', columns: right }, overlaps);
  return keys.map((key) => `${key.own}=${key.other}`);
}

test.each([
  ['names that differ', 'n,Item;1,A-1;2,B-2;3,A-1', 'Article,stock;a-1 ,70;B-2,80;C-3,90', 'Item=Article'],
  ['a shared name with no value in common', 'id,who;1,Ada;2,Bo', 'id,person;71,Bo;72,Ada', 'who=person'],
  ['values before row numbers', 'row,Item;1,A;2,B;3,C', 'row,Part;1,C;2,A;3,B', 'Item=Part'],
  ['a column that tells rows apart', 'kind,name;x,Ada;x,Bo;y,Cy', 'kind,name;x,Bo;x,Cy;y,Ada', 'name=name'],
  ['amounts', 'Text,Paid;p,12.50;q,7.00;r,3.10', 'Memo,Sum;s,7;t,12.5;u,9', 'Paid=Sum'],
  ['nothing', 'a,b;x,true', 'c,d;y,true', undefined],
  ['no column that could be a key', 'a,b;true,true', 'c,d;y,1', undefined],
])('suggests keys by their values: %s', async (_, own, other, best) => {
  expect((await suggested(own, other))[0]).toBe(best);
});
