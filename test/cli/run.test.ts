import { describe, expect, test } from 'vitest';
import { runApp } from './application.js';

const SERVES = `init() { setInterval(() => {}, 1000); setImmediate(() => console.log('up')); }`;

describe('the life of the process', () => {
  test('the context closes when the event loop drains, and not before', async () => {
    const { ended } = runApp(`init() { setTimeout(() => console.log('worked'), 200); }`);
    expect(await ended).toMatchObject({ status: 0, stdout: 'worked\nclosed\n', stderr: '' });
  });

  test.each(['SIGINT', 'SIGTERM'])(
    '%s closes the context, and a leftover timer does not delay the exit',
    async (signal) => {
      const app = runApp(SERVES);
      await app.printed('up');
      app.child.kill(signal);
      expect(await app.ended).toMatchObject({ status: 0, stdout: 'up\nclosed\n', stderr: '' });
    },
  );

  test('a signal during start-up lets it finish, skips the call and closes', async () => {
    const app = runApp(
      `init() {
        setInterval(() => {}, 1000);
        return new Promise((resolve) => { process.once('SIGTERM', resolve); console.log('starting'); });
      }
      main() { console.log('called'); }`,
      ['--call', 'app.main'],
    );
    await app.printed('starting');
    app.child.kill('SIGTERM');
    expect(await app.ended).toMatchObject({ status: 143, stdout: 'starting\nclosed\n' });
  });

  test('a second signal exits at once', async () => {
    const app = runApp(`${SERVES} close() { console.log('closing'); return new Promise(() => {}); }`);
    await app.printed('up');
    app.child.kill('SIGINT');
    await app.printed('closing');
    app.child.kill('SIGINT');
    expect((await app.ended).status).toBe(130);
  });

  test.each([
    ['start-up', 'init', []],
    ['shut-down', 'close', []],
    ['app.main()', 'main', ['--call', 'app.main']],
  ])('%s that can never finish is a failure', async (doing, method, args) => {
    const { status, stderr } = await runApp(`${method}() { return new Promise(() => {}); }`, args).ended;
    expect(stderr).toContain(`${doing} waits for a promise`);
    expect(status).toBe(1);
  });

  test.each(['throw new Error("late")', 'Promise.reject(new Error("late"))'])(
    'an uncaught `%s` closes the context and fails',
    async (fault) => {
      const { ended } = runApp(`init() { setInterval(() => {}, 1000); setTimeout(() => { ${fault}; }); }`);
      expect(await ended).toMatchObject({
        status: 1,
        stdout: 'closed\n',
        stderr: expect.stringContaining('late'),
      });
    },
  );

  test('an uncaught error that repeats is reported once', async () => {
    const { ended } = runApp(`init() { setInterval(() => { throw new Error('again'); }, 1); }
      close() { return new Promise((resolve) => setTimeout(resolve, 50)); }`);
    expect((await ended).stderr.match(/error\[bean-failed\]/g)).toHaveLength(1);
  });

  test('the process ends when nobody reads its output any more', async () => {
    const app = runApp(`init() { setInterval(() => process.stdout.write('tick'), 1); }`);
    await app.printed('tick');
    app.child.stderr.destroy();
    app.child.stdout.destroy();
    expect((await app.ended).status).toBe(1);
  });

  test("the application's own handler of uncaught errors keeps it running", async () => {
    const { ended } = runApp(`init() {
      process.on('uncaughtException', () => setTimeout(() => console.log('recovered'), 50));
      setTimeout(() => { throw new Error('late'); });
    }`);
    expect(await ended).toMatchObject({ status: 0, stdout: 'recovered\nclosed\n', stderr: '' });
  });
});

describe('--call', () => {
  test('passes what follows -- untouched, waits for the method, then closes', async () => {
    const args = ['a b', '--help', '--', '-D', '007'];
    const members = `${SERVES} async main(...args) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      console.log(JSON.stringify(args));
    }`;
    const { ended } = runApp(members, ['--call', 'my.app.main', '--', ...args]);
    expect(await ended).toMatchObject({ status: 0, stdout: `up\n${JSON.stringify(args)}\nclosed\n` });
  });

  test.each([
    ['return 3', 3],
    ['return 256', 1],
    ['return "7"', 0],
    ['process.exitCode = 4', 4],
    ['throw new Error("no")', 1],
  ])('`%s` gives the status %i', async (body, status) => {
    const { ended } = runApp(`async main() { ${body}; }`, ['--call', 'app.main']);
    expect(await ended).toMatchObject({ status, stdout: 'closed\n' });
  });

  test('a signal cuts the call short, and the status says so', async () => {
    const app = runApp(
      `main() { console.log('working'); return new Promise(() => setInterval(() => {}, 1000)); }`,
      ['--call', 'app.main'],
    );
    await app.printed('working');
    app.child.kill('SIGINT');
    expect(await app.ended).toMatchObject({ status: 130, stdout: 'working\nclosed\n' });
  });

  test.each([
    ['app.mian', /unknown-method[^]*did you mean "main"/],
    ['apq.main', /no-such-bean[^]*did you mean "app"/],
  ])('a typo in %s gets a suggestion', async (target, message) => {
    const { ended } = runApp('main() {}', ['--call', target]);
    expect(await ended).toMatchObject({
      status: 1,
      stdout: 'closed\n',
      stderr: expect.stringMatching(message),
    });
  });
});
