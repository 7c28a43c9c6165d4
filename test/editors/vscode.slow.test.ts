// Builds the extension, installs it in code-server and uses it in Chromium.
// CODE_SERVER names the program if it isn't on the PATH. SCREENSHOTS names a folder for a picture of each step.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hasChromium, launchChromium } from '../support/browser.js';
import { findProgram, ROOT, succeed } from '../support/process.js';
import { project } from '../support/project.js';
import { SHOP } from './shop.js';

const codeServer = process.env.CODE_SERVER ?? findProgram('code-server');
const PATIENTLY = { timeout: 120_000, interval: 200 };

const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'typescript.validate.enable': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Starts a code-server that has this extension alone and lasts as long as the test, and gives its URL. */
async function startCodeServer(vsix) {
  const home = project({
    'data/User/settings.json': JSON.stringify(SETTINGS),
    'config.yaml': 'auth: none\n',
  });
  const folders = [
    '--config',
    'config.yaml',
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'extensions'),
  ];
  const env = {
    HOME: home,
    // conda-forge's launcher runs the first Node on the PATH, and needs the one beside it.
    PATH: dirname(codeServer) + delimiter + process.env.PATH,
    EXTENSIONS_GALLERY: '{}',
  };
  await succeed(codeServer, [...folders, '--install-extension', vsix], { cwd: home, env });

  const flags = [
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-workspace-trust',
    '--disable-proxy',
  ];
  // In a process group of its own, so that its extension host and our server end with it.
  const server = spawn(codeServer, [...folders, ...flags, '--bind-addr', '127.0.0.1:0'], {
    cwd: home,
    env,
    detached: true,
  });
  const closed = once(server, 'close');
  onTestFinished(async () => {
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    await closed;
  }, PATIENTLY.timeout);
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text));
  const listening = /listening on (http:\/\/127\.0\.0\.1:\d+)\//;
  await vi.waitFor(() => expect(output).toMatch(listening), PATIENTLY);
  return listening.exec(output)[1];
}

async function openWorkbench(url) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close(), PATIENTLY.timeout);
  const page = await browser.newPage({ viewport: { width: 1100, height: 600 } });
  page.setDefaultTimeout(PATIENTLY.timeout);
  await page.goto(url);
  const { keyboard } = page;
  const line = (number) =>
    page.locator(`.editor-instance .view-line`).evaluateAll((lines, index) => {
      // The editor reuses its lines, so only their positions are in order.
      const inOrder = lines.toSorted((a, b) => a.offsetTop - b.offsetTop);
      return inOrder[index]?.textContent.replaceAll('\u00a0', ' ');
    }, number - 1);
  const position = () => page.locator('[id="status.editor.selection"]').innerText();
  const quickInput = page.locator('.quick-input-widget input');
  return {
    page,
    keyboard,
    expectLine: (number, text) => expect.poll(() => line(number), PATIENTLY).toContain(text),
    expectPosition: (text) => expect.poll(position, PATIENTLY).toContain(text),
    async goTo(number, column) {
      await keyboard.press('Control+g');
      await quickInput.fill(`:${number}:${column}`);
      await page.locator('.quick-input-list').getByText(`line ${number}`).waitFor();
      await keyboard.press('Enter');
      await quickInput.waitFor({ state: 'hidden' });
      await expect.poll(position, PATIENTLY).toContain(`Ln ${number}, Col ${column}`);
    },
    async runCommand(title) {
      await keyboard.press('F1');
      await quickInput.fill(`>${title}`);
      await page.locator('.quick-input-list .focused').getByText(title).waitFor();
      await keyboard.press('Enter');
    },
    /** A list closes, or is never shown, if the editor gets news while it asks for it. So it is asked for again. */
    pressUntilShown: (key, locator) =>
      vi.waitFor(async () => {
        await keyboard.press('Escape');
        await keyboard.press(key);
        await locator.waitFor({ timeout: 15_000 });
      }, PATIENTLY),
    async screenshot(name) {
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    },
  };
}

test('the packed extension serves a folder in VS Code', { timeout: 900_000, retry: 1 }, async ({ skip }) => {
  skip(!codeServer, 'there is no code-server on the PATH, or in CODE_SERVER');
  skip(!hasChromium, 'there is no Chromium on the PATH');
  const vsix = join(project(), 'beanwire.vsix');
  await succeed('npm', ['run', 'build:vscode', '--', '--out', vsix], { cwd: ROOT });
  const folder = project(SHOP);
  const url = await startCodeServer(vsix);
  const { page, keyboard, expectLine, expectPosition, goTo, runCommand, pressUntilShown, screenshot } =
    await openWorkbench(`${url}/?folder=${folder}`);
  onTestFinished(() => screenshot('last'));

  // A squiggle
  await page.getByRole('treeitem', { name: 'beans.xml' }).dblclick();
  const squiggles = page.locator('.editor-instance .squiggly-error');
  await squiggles.waitFor({ state: 'attached' });
  await goTo(6, 36);
  await runCommand('Show or Focus Hover');
  await page.locator('.monaco-hover').getByText('no bean is named "orderStor"').waitFor();
  await screenshot('squiggle');

  // Its quick fix
  await pressUntilShown('Control+.', page.locator('.action-widget .focused').getByText('orderStore'));
  await screenshot('quick-fix');
  await keyboard.press('Enter');
  await expectLine(6, 'ref="orderStore"');
  await squiggles.waitFor({ state: 'detached' });

  // Completion
  await goTo(7, 34);
  for (const _ of 'mailer') await keyboard.press('Delete');
  await expectLine(7, 'ref=""');
  await pressUntilShown(
    'Control+Space',
    page.locator('.suggest-widget.visible .focused .label-name', { hasText: 'mailer' }),
  );
  await screenshot('completion');
  await keyboard.press('Enter');
  await expectLine(7, 'ref="mailer"/>');

  // Go to definition
  await goTo(6, 36);
  await keyboard.press('F12');
  await expectPosition('Ln 2,');

  // Rename
  await goTo(6, 36);
  await keyboard.press('F2');
  await page.locator('.rename-box input').fill('archive');
  await screenshot('rename');
  await keyboard.press('Enter');
  await expectLine(2, 'id="archive"');
  await expectLine(6, 'ref="archive"');

  // The graph
  await goTo(5, 5);
  await runCommand('beanwire: Show Bean Graph');
  const graph = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const titles = (selector) => graph.locator(`${selector} .title`).allTextContents();
  await graph.locator('.bean.focus[data-bean=orders]').waitFor();
  expect(await titles('.bean')).toEqual(['archive', 'mailer', 'orders']);
  await screenshot('graph');
  await graph.locator('#results [data-bean=mailer]').click();
  await expect.poll(() => titles('.focus'), PATIENTLY).toEqual(['mailer']);
});
