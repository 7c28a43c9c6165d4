import { expect, test } from 'vitest';
import { beans, writeFiles } from '../support/project.js';
import { compile } from './compile-support.js';
import { application, node } from './support.js';

const BANK = `import { Transactional } from 'beanwire/decorators';
  export class Bank { transfer() {} }
  Transactional()(Bank.prototype, 'transfer', { value: Bank.prototype.transfer });`;

test('a compiled context warns of a decorator whose element is missing', async () => {
  const cwd = application({ 'bank.mjs': BANK, 'app.xml': beans('<bean class="./bank.mjs#Bank"/>') });
  expect(await compile(cwd, ['app.xml', '--out', 'context.mjs'])).toMatchObject({ status: 0 });
  writeFiles(cwd, {
    'main.mjs': `import load from './context.mjs';
      await load({ onWarning: ({ line, message }) => console.log(line, message) });`,
  });
  const { stdout } = await node(cwd, ['main.mjs']);
  expect(stdout).toMatch(
    /^2 @Transactional on Bank.transfer does nothing.*add <tx:annotation-driven\/>.*\n$/,
  );
});

test("compile refuses a slip of a built-in class's name, and says which is meant", async () => {
  const xml =
    '<bean class="node:events#EventEmitter"/><bean class="org.springframework.jdbc.core.JDBCTemplate"/>';
  const cwd = application({ 'app.xml': beans(xml) });
  expect(await compile(cwd, ['app.xml', '--out', 'context.mjs'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did you mean "org.springframework.jdbc.core.JdbcTemplate"?'),
  });
});
