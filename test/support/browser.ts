import fs from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found)
    throw new Error('No Chromium was found. Install it (apt-get install chromium), or name it in CHROMIUM.');
  return found;
}

let browser;
const contexts = [];

/** Errors on the browser's console, which include breaches of the content policy, and requests to other hosts. */
export const complaints = [];

beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
});
afterEach(async () => {
  const heard = complaints.splice(0);
  await Promise.all(contexts.splice(0).map((context) => context.close()));
  complaints.length = 0;
  expect(heard).toEqual([]);
});
afterAll(() => browser?.close());

/** A browser of its own, which may reach only `origins`. */
export async function newPage(origins, { locale = 'en-US' } = {}) {
  const context = await browser.newContext({ locale, viewport: { width: 1280, height: 800 } });
  contexts.push(context);
  context.setDefaultTimeout(20_000);
  await context.route(
    (url) => !origins.includes(url.origin),
    (route) => {
      complaints.push(`A request to ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on(
    'console',
    (message) => message.type() === 'error' && complaints.push(`${message.text()} ${message.location().url}`),
  );
  page.on('pageerror', (error) => complaints.push(error.message));
  return page;
}

/** Opens a view by the kind of link that the CLI prints. */
export async function openConsole(system, view, { user = 'tester', role = 'admin', locale } = {}) {
  const origin = system.urlOf('pricing');
  const page = await newPage([origin], { locale });
  await page.goto(`${origin}/console${view}#token=${await system.token(user, [role])}`);
  await settled(page);
  return page;
}

export function settled(page) {
  return page.locator('main:has(h1):not(:has(.loading))').waitFor();
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
export const sees = (page, text) => page.getByText(text).first().waitFor();

/** The value beside a label, in a list of facts or a breakdown. */
export const fact = (within, label) => within.locator(`dt:text-is("${label}") + dd`).first().innerText();

/** Checks a view for accessibility and fit at both widths. With HOKEN_SCREENSHOTS, it also leaves pictures in that folder. */
export async function inspect(page, name) {
  await settled(page);
  const language = await page.locator('html').getAttribute('lang');
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(
    serious.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html} ${nodes[0].failureSummary}`),
  ).toEqual([]);

  for (const width of [768, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    await page.waitForFunction(() => {
      const { document, innerWidth } = globalThis;
      const isDrawn = (chart) =>
        Math.abs(chart.clientWidth - chart.querySelector(':scope > svg')?.clientWidth) < 2;
      return (
        document.documentElement.scrollWidth <= innerWidth &&
        [...document.querySelectorAll('.chart')].every(isDrawn)
      );
    });
    const folder = process.env.HOKEN_SCREENSHOTS;
    if (folder)
      await page.screenshot({ path: path.join(folder, `${name}-${language}-${width}.png`), fullPage: true });
  }
}
