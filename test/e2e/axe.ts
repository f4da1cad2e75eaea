import axe from 'axe-core';
import { expect, inFull } from './app.ts';

/** The themes differ only in their colours. */
const THEMES = { light: {}, dark: { runOnly: ['color-contrast', 'link-in-text-block'] } };

/** The release tests check every screen, and `npm test` only the main ones. */
export async function expectNoSeriousFault(page, screen: string, { isMain = false } = {}) {
  if (!isMain && !inFull()) return;
  // A preview is dimmed while the next one is computed.
  await expect(page.locator('.stale > [aria-busy=true], .stale[aria-busy=true]')).toHaveCount(0);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const [colorScheme, chosen] of Object.entries(THEMES)) {
    await page.emulateMedia({ colorScheme });
    const options = JSON.stringify({ preload: false, resultTypes: ['violations'], ...chosen });
    const violations: axe.Result[] = await page.evaluate(`axe.run(${options}).then(({ violations }) => violations)`);
    const faults = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
    expect.soft(faults, `${screen}, ${colorScheme}`).toEqual([]);
  }
}
