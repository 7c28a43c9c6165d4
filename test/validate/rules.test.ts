import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { bean, validateProject } from '../support/validation.js';

const DANGLING = '<alias name="gone" alias="other"/>';
const check = (lines, options = {}) =>
  validateProject({ 'app.xml': beans(lines.join('\n')) }, ['app.xml'], options);

test('a rule raises, lowers or turns off a code', async () => {
  const lines = [bean('a', 'nothing'), DANGLING];
  const swapped = await check(lines, { rules: { 'no-such-bean': 'warning', 'dangling-alias': 'error' } });
  expect(swapped.found).toEqual(['warning no-such-bean app.xml:2', 'error dangling-alias app.xml:3']);
  expect((await check(lines, { rules: { 'no-such-bean': 'off' } })).found).toEqual([
    'warning dangling-alias app.xml:3',
  ]);
});

test.each([
  [{ rules: { 'no-such-been': 'off' } }, 'did you mean "no-such-bean"'],
  [{ rules: { 'no-such-bean': 'warn' } }, 'must be "off", "warning" or "error"'],
  [{ allProfile: true }, 'did you mean "allProfiles"'],
  [{ assume: 'db.url' }, 'must be a list'],
])('a wrong option is refused: %j', async (options, message) => {
  await expect(check([], options)).rejects.toThrow(message);
});

test('an assumed property needs no value', async () => {
  const lines = [
    '<context:property-placeholder/>',
    ...['db.url', 'port'].map((key) => `<bean class="A" p:x="\${${key}}"/>`),
  ];
  expect((await check(lines, { assume: ['db.*'] })).found).toEqual([
    'error unresolved-placeholder app.xml:4',
  ]);
});

test('a comment silences the given codes on the next line only', async () => {
  const { found } = await check([
    '<!-- beanwire-disable-next-line dangling-alias, no-such-bean: from the shared jar -->',
    bean('a', 'nothing'),
    bean('b', 'nothing'),
    '<!-- beanwire-disable-next-line dangling-alias -->',
    bean('c', 'nothing'),
    '<!--beanwire-disable-next-line-->',
    bean('d', 'nothing'),
  ]);
  expect(found).toEqual(['error no-such-bean app.xml:4', 'error no-such-bean app.xml:6']);
});

test('a comment silences a whole element, or a whole file', async () => {
  const { found } = await check([
    '<!-- beanwire-disable-next-element no-such-bean -->',
    '<bean id="a" class="A" p:text="/>"><!-- </bean> -->',
    `<property name="x">${bean('inner', 'nothing')}</property>`,
    `<property name="y" ref="nothing"/></bean>${bean('b', 'absent')}`,
    DANGLING,
    '<!-- beanwire-disable-file dangling-alias -->',
  ]);
  expect(found).toEqual(['error no-such-bean app.xml:5']);
});

test('text that looks like a comment silences nothing', async () => {
  const text = '<description><![CDATA[<!-- beanwire-disable-file -->]]></description>';
  expect((await check([text, bean('a', 'nothing')])).found).toEqual(['error no-such-bean app.xml:3']);
});

test('an unknown code or directive in a comment is a warning', async () => {
  const { diagnostics } = await check([
    '<!-- beanwire-disable-next-lin no-such-bean -->',
    '<!-- beanwire-disable-next-line no-such-been -->',
    bean('a', 'nothing'),
  ]);
  expect(diagnostics).toMatchObject([
    { code: 'invalid-comment', line: 2, message: expect.stringContaining('"beanwire-disable-next-line"?') },
    { code: 'invalid-comment', severity: 'warning', line: 3, column: 33, length: 12 },
    { code: 'no-such-bean', severity: 'error' },
  ]);
});
