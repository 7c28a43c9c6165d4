import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { hasChromium, launchChromium } from '../support/browser.js';
import { beans, project } from '../support/project.js';
import { graph, ODD, ODD_NAMES, SHOP, tangle } from './graph-fixtures.js';

const PATIENTLY = { timeout: 20_000 };
let browser;

beforeEach(async ({ skip }) => {
  skip(!hasChromium, 'there is no Chromium on the PATH');
  browser ??= await launchChromium();
}, 60_000);
afterAll(() => browser?.close(), 60_000);

/** Also checks that the page throws nothing and fetches nothing. */
async function open(xml, format = 'html', args = []) {
  const { stdout } = await graph(xml, ['--format', format, ...args]);
  const url = pathToFileURL(join(project({ [`page.${format}`]: stdout }), `page.${format}`)).href;
  const page = await browser.newPage();
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => troubles.push(message.text()));
  page.on('request', (request) => request.url() === url || troubles.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const titles = (page, selector = '.bean') => page.locator(`${selector} .title`).allTextContents();
const expectShown = (page, names) =>
  expect.poll(async () => (await titles(page)).join(' '), PATIENTLY).toBe(names);

test('a click focuses on a bean, the depth widens the view, and Back leaves it', async () => {
  const page = await open(SHOP);
  await page.click('.bean[data-bean=orders]');
  await expectShown(page, 'web orders base dao');
  expect(await page.getByRole('list', { name: 'Needed by' }).innerText()).toBe('web\nargument 0');
  await page.selectOption('#depth', '2');
  await expectShown(page, 'web orders base dao pool');
  await page.goBack();
  await expectShown(page, 'web orders base dao pool audit');
});

test('the keyboard alone searches, focuses, follows an edge and leaves', async () => {
  const page = await open(SHOP);
  await page.keyboard.type('/service');
  expect(await titles(page, '.match')).toEqual(['orders', 'base']);
  await page.keyboard.press('Enter');
  await expectShown(page, 'web orders base dao');
  await page.focus('#canvas');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expectShown(page, 'web orders audit');
  await page.keyboard.press('Escape');
  await expectShown(page, 'web orders base dao pool audit');
});

test('dragging pans and is no click; the wheel and the keys zoom', async () => {
  const page = await open(SHOP);
  const box = () => page.locator('.bean[data-bean=dao] .title').boundingBox();
  const start = await box();
  await page.mouse.move(start.x + 10, start.y + 10);
  await page.mouse.down();
  await page.mouse.move(start.x + 60, start.y + 10, { steps: 3 });
  await page.mouse.up();
  expect((await box()).x).toBeCloseTo(start.x + 50, 0);
  expect(page.url()).not.toContain('#');
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await box()).width, PATIENTLY).toBeGreaterThan(start.width * 1.2);
  await page.keyboard.press('0');
  expect((await box()).width).toBeCloseTo(start.width, 0);
});

test('the graph is fitted again when its window shrinks', async () => {
  const page = await open(SHOP);
  await page.setViewportSize({ width: 850, height: 400 });
  const rightEdge = () => page.locator('#scene').evaluate((scene) => scene.getBoundingClientRect().right);
  await expect.poll(rightEdge, PATIENTLY).toBeLessThan(850);
});

test('the list is in alphabetical order', async () => {
  const page = await open(
    beans(['n10', 'Zoo', 'n9', 'app'].map((id) => `<bean id="${id}" class="Object"/>`).join('')),
  );
  const names = await page.locator('#results button').evaluateAll((all) => all.map(({ title }) => title));
  expect(names).toEqual(['app', 'n9', 'n10', 'Zoo']);
});

test('text keeps clear of the edges of boxes, whatever its letters', async () => {
  const [wide, narrow] = ['W@%'.repeat(12), 'il'.repeat(12)];
  const page = await open(
    beans(`
    <bean id="${wide}" class="com.acme.Wide"><property name="${'W'.repeat(40)}" ref="${narrow}"/></bean>
    <bean id="${narrow}" class="Object"/>`),
    'html',
    ['--focus', narrow],
  );
  const margins = await page.locator('.bean text').evaluateAll((texts) =>
    texts.flatMap((text) => {
      const [inner, outer] = [text.getBBox(), text.parentNode.querySelector('rect').getBBox()];
      return [inner.x, inner.y, outer.width - inner.x - inner.width, outer.height - inner.y - inner.height];
    }),
  );
  expect(margins).toHaveLength(24);
  expect(Math.min(...margins)).toBeGreaterThan(7);
  const [label, next] = await Promise.all(
    ['.edge text', '.focus rect'].map((selector) => page.locator(selector).boundingBox()),
  );
  expect(label.x + label.width).toBeLessThan(next.x - 4);
});

test('names stay text in the page', async () => {
  const page = await open(ODD);
  expect(await titles(page)).toEqual(ODD_NAMES.map((name) => name.replace('\n', '↵')));
  await page.locator('.bean').nth(2).click();
  await expect.poll(() => page.locator('h2').allTextContents(), PATIENTLY).toEqual([ODD_NAMES[2]]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('names stay text in the SVG', async () => {
  const page = await open(ODD, 'svg');
  const shown = await page.locator('.node text[font-weight=bold]').allTextContents();
  expect(shown.toSorted()).toEqual(ODD_NAMES.map((name) => name.replace('\n', '↵')).toSorted());
  expect(await page.locator('script, parsererror').count()).toBe(0);
});

test('a tangle of 3,000 beans opens, and can be searched', async () => {
  const page = await open(tangle(3000));
  expect(await page.locator('.bean').count()).toBe(3000);
  await page.keyboard.type('/n2999');
  await page.keyboard.press('Enter');
  await expectShown(page, 'n983 n1496 n2998 n2999');
});
