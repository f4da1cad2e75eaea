import axe from 'axe-core';
import { expect, inFull } from './app.ts';

const COLOR_RULES = ['color-contrast', 'link-in-text-block'];
/** The themes differ only in their colours. */
const WITH_COLORS = { light: {}, dark: { runOnly: COLOR_RULES } };
const WITHOUT_COLORS = { light: { rules: Object.fromEntries(COLOR_RULES.map((rule) => [rule, { enabled: false }])) } };

/** Colours take most of the time, so `npm test` checks them only where asked, and `npm run test:release` on every screen. */
export async function expectNoSeriousFault(page, screen: string, { colors = inFull() } = {}) {
  // A preview is dimmed while the next one is computed.
  await expect(page.locator('.stale > [aria-busy=true], .stale[aria-busy=true]')).toHaveCount(0);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const [colorScheme, chosen] of Object.entries(colors ? WITH_COLORS : WITHOUT_COLORS)) {
    await page.emulateMedia({ colorScheme });
    const options = JSON.stringify({ preload: false, resultTypes: ['violations'], ...chosen });
    const violations: axe.Result[] = await page.evaluate(`axe.run(${options}).then(({ violations }) => violations)`);
    const faults = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
    expect.soft(faults, `${screen}, ${colorScheme}`).toEqual([]);
  }
}
