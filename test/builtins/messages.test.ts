import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { project } from '../support/project.js';

const SUPPORT = 'org.springframework.context.support';
const source = (attributes = 'p:basename="messages"', kind = 'ResourceBundle') =>
  `<bean id="messageSource" class="${SUPPORT}.${kind}MessageSource"
         p:fallbackToSystemLocale="false" ${attributes}/>`;
const files = {
  'messages.properties': [
    'hello=Hello, {0}',
    'bye=Bye',
    'total={0,number,#,##0.00}',
    'items={0,choice,0#no items|1#one item|1<{0} items}',
    'broken=Hello, {0',
  ].join('\n'),
  'messages_de.properties': 'hello=Hallo, {0}\nbye=Tschüss',
  'messages_de_AT.properties': 'hello=Servus, {0}',
};

test.each([
  ['hello', ['Ada'], 'de-AT', 'Servus, Ada'],
  ['hello', ['Ada'], 'de_AT', 'Servus, Ada'],
  ['hello', ['Ada'], new Intl.Locale('de-CH'), 'Hallo, Ada'],
  ['hello', ['Ada'], 'fr', 'Hello, Ada'],
  ['bye', null, 'de-AT', 'Tschüss'],
  ['total', [1234.5], 'de', '1.234,50'],
  ['total', [1234.5], 'en', '1,234.50'],
  ['items', [0], 'en', 'no items'],
  ['items', [2000], 'en', '2,000 items'],
])('finds %s with %j for %s', async (code, args, locale, expected) => {
  const context = await load(source(), { files });
  expect(context.getMessage(code, args, locale)).toBe(expected);
});

test('formats the default of a message that is missing', async () => {
  const context = await load(source(), { files });
  expect(context.getMessage('other', ['Ada'], 'Hi, {0}', 'en')).toBe('Hi, Ada');
});

test('suggests a similar code', async () => {
  const context = await load(source(), { files });
  const error = await failureOf(() => context.getMessage('helo', [], 'en'));
  expect(error.code).toBe('no-such-message');
  expect(error.message).toContain('"hello"');
});

test('points at the line of a broken message', async () => {
  const context = await load(source(), { files });
  const { location } = await failureOf(() => context.getMessage('broken', ['Ada'], 'en'));
  expect(location).toMatchObject({ file: expect.stringMatching(/messages\.properties$/), line: 5 });
});

test('says which bean to define when there is no source', async () => {
  const context = await load('');
  expect((await failureOf(() => context.getMessage('hello', [], 'en'))).message).toContain('messageSource');
});

test('a child asks its parent for what it lacks', async () => {
  const parent = await load(source(), { files });
  const child = await load(source(), { parent, files: { 'messages.properties': 'bye=Later' } });
  const bare = await load('', { parent: child });
  expect(bare.getMessage('bye', [], 'en')).toBe('Later');
  expect(bare.getMessage('hello', ['Ada'], 'de')).toBe('Hallo, Ada');
  expect(parent.getMessage('bye', [], 'en')).toBe('Bye');
});

test('a bean with setMessageSource gets the messages', async () => {
  class Greeter {
    setMessageSource(messages) {
      this.greeting = messages.getMessage('hello', ['Ada'], 'de');
    }
  }
  const classes = registry({ 'app.Greeter': Greeter });
  const context = await load(`<bean id="greeter" class="app.Greeter"/>${source()}`, { files, classes });
  expect(context.getBean('greeter').greeting).toBe('Hallo, Ada');
});

test.each([
  [0, 'new'],
  [-1, 'old'],
])('with cacheSeconds %i, a changed file gives the %s message', async (seconds, expected) => {
  const base = join(project({ 'texts.properties': 'word=old' }), 'texts');
  const attributes = `p:basename="${pathToFileURL(base)}" p:cacheSeconds="${seconds}"`;
  const context = await load(source(attributes, 'ReloadableResourceBundle'));
  expect(context.getMessage('word', [], 'en')).toBe('old');
  writeFileSync(`${base}.properties`, 'word=new');
  expect(context.getMessage('word', [], 'en')).toBe(expected);
});

test('the message source is made first, so a bean that it holds may take it as an argument', async () => {
  class Texts {
    constructor(messages) {
      this.messages = messages;
    }
  }
  class Messages {
    texts = null;
  }
  const context = await load(
    `<bean id="texts" class="Texts"><constructor-arg ref="messageSource"/></bean>
     <bean id="messageSource" class="Messages" p:texts-ref="texts"/>`,
    { classes: registry({ Texts, Messages }) },
  );
  expect(context.getBean('texts').messages.texts).toBe(context.getBean('texts'));
});
