import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CHROMIUM as executablePath } from '../../../../test/support/browser.js';
import { compileModel } from '../../src/model/compile-model.js';
import { invalid } from '../../src/model/markers.js';
import { renderReport } from '../../src/report/render-report.js';
import { Random } from '../../src/support/random.js';
import { solveQuickly, uniform } from '../model/helpers.js';

if (!executablePath) console.warn("The report's browser tests are skipped: no Chromium is on the PATH.");

describe.runIf(executablePath)('the report in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    const { chromium } = await import('playwright-core');
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  /** Opens a page that must neither log, nor throw, nor ask for anything. */
  async function open(markup: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ offline: true, viewport: { width: 1200, height: 900 }, ...options });
    const events: string[] = [];
    page.on('console', (message) => events.push(message.text()));
    page.on('pageerror', (error) => events.push(error.message));
    page.on('request', (request) => events.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([]);
    });
    await page.setContent(markup);
    const grid = (rows: string) =>
      page
        .locator(rows)
        .evaluateAll((lines) =>
          lines.map((line) => [...line.children].map((cell) => cell.textContent).join('|')),
        );
    /** Clicks the heat map's cell for two columns. */
    const choose = async (high: number, low: number) => {
      await page.locator('#heat-map').scrollIntoViewIfNeeded();
      const { a, d, e, f } = await page.locator('#cells').evaluate((cells) => {
        const { a, d, e, f } = cells.getScreenCTM();
        return { a, d, e, f };
      });
      await page.mouse.click(e + a * (low + 0.5), f + d * (high + 0.5));
    };
    return { page, grid, choose };
  }

  const checkout = compileModel({
    parameters: {
      browser: ['chrome', 'safari'],
      os: ['linux', 'macos', 'windows'],
      items: [1, 10, invalid(-1)],
    },
    constraints: ["browser == 'safari' => os == 'macos'"],
  });
  const written = renderReport({
    title: 'written.csv',
    table: checkout.table,
    describeRule: checkout.describeRule,
    rows: [
      [0, 0, 0],
      [0, 0, 1],
      [1, 1, 0],
      [1, 2, 0],
      [0, 2, 2],
    ],
  });

  test('a generated suite shows its sizes, both curves and its ids', async () => {
    const { rows, stats } = await solveQuickly(checkout.table.problem);
    const ids = rows.map((_, index) => `id${index}x`);
    const { page, grid } = await open(
      renderReport({ title: 'checkout', table: checkout.table, rows, ids, stats }),
    );

    expect(await page.locator('.verdict').innerText()).toBe('Complete');
    expect(await page.locator('.bars dd').allInnerTexts()).toEqual(
      [stats.initialRows, stats.rows, stats.lowerBound].map(String),
    );
    expect(await page.locator('.curves + .legend').innerText()).toMatch(/Strength 2: 100%.*Strength 3: \d/s);
    await page.fill('#filter', 'id2x');
    expect(await grid('#rows tbody tr')).toEqual([expect.stringMatching(/^3id2x\|/)]);
  });

  test('a written suite shows what it misses, and why a row is not valid', async () => {
    const { page, grid } = await open(written);
    expect(await page.locator('.verdict').innerText()).toBe('9 pairs missing, 1 row not valid');
    expect(await page.locator('#missing li').allInnerTexts()).toContain('browser=chrome, os=windows');
    await page.check('#faulty');
    expect(await grid('#rows tbody tr')).toEqual([
      '4|safari|windows|1',
      "Breaks constraints[0] `browser == 'safari' => os == 'macos'`",
    ]);
  });

  test('a cell of the heat map opens to its values, and those to their rows', async () => {
    const { page, grid, choose } = await open(written);
    await choose(1, 0);
    expect(await grid('#values tr')).toEqual(['|chrome|safari', 'linux|2|–', 'macos|0|1', 'windows|0|–']);
    expect(await page.locator('#pair-summary').innerText()).toBe('2 of 4 pairs covered; 2 impossible');

    await page.selectOption('#down', 'browser');
    expect(await grid('#values tr')).toEqual(['|linux|macos|windows', 'chrome|2|0|0', 'safari|–|1|–']);

    await page.locator('#values button').first().click();
    expect(await grid('#rows tbody tr')).toEqual(['1|chrome|linux|1', '2|chrome|linux|10']);
    await page.click('#pair-filter');
    expect(await page.locator('#row-count').innerText()).toBe('5 rows');
  });

  test('the filter takes text, exact cells and several terms', async () => {
    const { page } = await open(written);
    for (const [query, count] of [
      ['LIN', 2],
      ['items=1', 3],
      ['chrome win', 1],
      ['browser=chrome, items=10', 1],
      ['edge', 0],
    ]) {
      await page.fill('#filter', query);
      expect(await page.locator('#row-count').innerText()).toBe(`${count} of 5 rows`);
    }
  });

  test("users' text stays text", async () => {
    const texts = ['</script><b id="x">', '<!--<script>', '"><img src=x>', '&amp;'];
    const { table } = compileModel({ parameters: { [texts[0]]: texts, ['__proto__']: texts } });
    const { page, grid } = await open(
      renderReport({
        title: `</title>${texts[0]}`,
        table,
        rows: [
          [0, 1],
          [3, 3],
        ],
      }),
    );

    expect(await page.title()).toBe(`</title>${texts[0]} · covermin`);
    expect(await grid('#rows tr')).toEqual([
      `Row|${texts[0]}|__proto__`,
      `1|${texts[0]}|${texts[1]}`,
      '2|&amp;|&amp;',
    ]);
    expect(await page.locator('#x, img').count()).toBe(0);
  });

  test('200 parameters fit the window, in light and dark, and their rows come a page at a time', async () => {
    const { table } = compileModel({ parameters: uniform(200, 3) });
    const random = new Random('rows');
    const rows = Array.from({ length: 60 }, () => table.problem.sizes.map((size) => random.below(size)));
    const { page, choose } = await open(renderReport({ title: 'wide', table, rows }), {
      colorScheme: 'dark',
    });
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');

    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(1200);
    await choose(150, 20);
    expect(await page.locator('#tip b').innerText()).toBe('p150 × p20');
    expect([await page.inputValue('#down'), await page.inputValue('#across')]).toEqual(['150', '20']);
    expect(await page.locator('#rows tbody tr').count()).toBe(50);
    await page.click('#more');
    expect(await page.locator('#rows tbody tr').count()).toBe(60);
    const dark = await background();
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await background()).not.toBe(dark);
  });

  test('of many parameters, the map has those that miss a pair, and the table those that are asked for', async () => {
    const { table } = compileModel({ parameters: uniform(1000, 2), exempt: Object.keys(uniform(100, 2)) });
    const random = new Random('rows');
    const rows = Array.from({ length: 100 }, () => table.problem.sizes.map((size) => random.below(size)));
    for (const row of rows) row[900] = row[800];
    rows[0][999] = -1;
    const markup = renderReport({ title: 'flags', table, rows });
    const { page, grid, choose } = await open(markup);

    expect(markup.length).toBeLessThan(150_000);
    expect([await page.inputValue('#down'), await page.inputValue('#across')]).toEqual(['900', '800']);
    expect(await page.locator('#pair-summary').innerText()).toBe('2 of 4 pairs covered');
    expect(await page.getAttribute('#chosen', 'transform')).toBe('translate(298 299)');
    // The cells are too small to hit exactly.
    await choose(155, 25);
    expect(await page.locator('#tip b').innerText()).toMatch(/^p25\d × p12\d$/);
    expect(await page.locator('#columns-note').innerText()).toContain('300 of 1,000 parameters');
    await page.fill('#filter', `p998=${rows[0][998]} p999`);
    expect((await grid('#rows thead tr'))[0]).toMatch(/^Row\|p998\|p999\|p0\|/);
    await page.fill('#filter', `p998=${rows[0][998]}`);
    expect((await grid('#rows tbody tr'))[0]).toBe([1, rows[0][998], ...rows[0].slice(0, 299)].join('|'));
  });

  test('one parameter has no pairs to show', async () => {
    const { table } = compileModel({ parameters: { only: [1] } });
    const { page, grid } = await open(renderReport({ title: 'one', table, rows: [[0]] }));
    expect(await page.locator('#heat-map').count()).toBe(0);
    expect(await grid('#rows tbody tr')).toEqual(['1|1']);
  });
});
