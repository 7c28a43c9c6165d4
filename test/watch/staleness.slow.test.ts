import { renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ES_PACKAGE } from '../modules/application.js';
import { ROOT } from '../support/process.js';
import { beans } from '../support/project.js';
import { inProcess } from './modules-support.js';

const watching = (xml, files) => inProcess({ ...ES_PACKAGE, 'main.xml': beans(xml), ...files });

test('the routes of an edited controller are replaced', async () => {
  const controller = (text) => `
    const hello = (request, response) => response.send('${text}');
    export class Greetings { constructor(app) { app.get('/', hello); } }`;
  const app = await watching(
    `<bean id="app" class="${join(ROOT, 'node_modules/express/index.js')}" factory-method="call"/>
     <bean id="greetings" class="./greetings.js#Greetings" c:app-ref="app"/>
     <bean id="server" factory-bean="app" factory-method="listen" depends-on="greetings" destroy-method="close">
       <constructor-arg value="0" type="int"/><constructor-arg value="127.0.0.1" type="string"/>
     </bean>`,
    { 'greetings.js': controller('old') },
  );
  expect(await app.save({ 'greetings.js': controller('new') })).toMatchObject({
    rebuilt: ['app', 'greetings', 'server'],
  });
  expect(
    await app.ask("fetch(`http://127.0.0.1:${bean('server').address().port}`).then((r) => r.text())"),
  ).toBe('new');
});

const listener = (text, destroy = '') => `
  export class Audit {
    constructor(bus) { this.bus = bus; bus.on('sold', (this.handler = (heard) => heard.push('${text}'))); }
    ${destroy}
  }`;
const AUDIT = '<bean id="audit" class="./audit.js#Audit" c:bus-ref="bus"/>';
const HEARD = "((heard) => (bean('bus').emit('sold', heard), heard))([])";

test.each([
  ['is rebuilt if a listener stays in it', '', ['bus', 'audit']],
  ['is kept if the listener is taken back', "destroy() { this.bus.off('sold', this.handler); }", ['audit']],
])('an emitter %s', async (_, destroy, rebuilt) => {
  const app = await watching(`<bean id="bus" class="node:events#EventEmitter"/>${AUDIT}`, {
    'audit.js': listener('old', destroy),
  });
  expect(await app.save({ 'audit.js': listener('new', destroy) })).toMatchObject({ rebuilt });
  expect(await app.ask(HEARD)).toEqual(['new']);
});

test("an exported emitter can't be rebuilt, which gets a warning", async () => {
  const bus = "import { EventEmitter } from 'node:events'; export const bus = new EventEmitter();";
  const app = await watching(`<x:export id="bus" from="./bus.js#bus"/>${AUDIT}`, {
    'bus.js': bus,
    'audit.js': listener('old'),
  });
  await app.save({ 'audit.js': listener('new') });
  expect(await app.ask('warnings')).toEqual(['restart-needed']);
});

test('a child context that holds a destroyed bean gets a warning while it is open', async () => {
  const parent = (url) => beans(`<bean id="pool" class="Object" p:url="${url}"/>`);
  const app = await watching('', {
    'main.xml': parent(1),
    'child.xml': beans('<bean id="orders" class="Object" p:pool-ref="pool"/>'),
  });
  await app.ask(
    "import('beanwire').then(async (b) => void (globalThis.child = await b.loadContext('child.xml', { parent: live.context })))",
  );
  await app.save({ 'main.xml': parent(2) });
  await app.ask('child.close()');
  await app.save({ 'main.xml': parent(3) });
  expect(await app.ask('warnings')).toEqual(['restart-needed']);
});

test("a class's symbolic link is followed anew", async () => {
  const version = (number) => `export class Prices { version = ${number}; }`;
  const app = await watching('', { 'v1.js': version(1), 'v2.js': version(2) });
  symlinkSync('v1.js', join(app.folder, 'prices.js'));
  await app.save({ 'main.xml': beans('<bean id="prices" class="./prices.js#Prices"/>') });
  symlinkSync('v2.js', join(app.folder, 'next'));
  renameSync(join(app.folder, 'next'), join(app.folder, 'prices.js'));
  await app.save({});
  expect(await app.ask("bean('prices').version")).toBe(2);
});

test.each([
  [
    'a file of types',
    'ts',
    {
      'mailer.ts':
        "import type { Options } from './options.js'; export class Mailer { constructor(readonly options: Options) {} }",
    },
    (type) => ({ 'options.ts': `export interface Options { port: ${type} }` }),
    '<constructor-arg><bean class="Object" p:port="25"/></constructor-arg>',
  ],
  [
    'a JSDoc comment',
    'js',
    {},
    (type) => ({
      'mailer.js': `export class Mailer { /** @param {${type}} port */ constructor(port) { this.options = { port }; } }`,
    }),
    '<constructor-arg value="25"/>',
  ],
])('options are converted anew when %s changes', async (_, extension, files, typed, argument) => {
  const app = await watching(`<bean id="mailer" class="./mailer.${extension}#Mailer">${argument}</bean>`, {
    ...files,
    ...typed('string'),
  });
  expect(await app.save(typed('number'))).toMatchObject({ rebuilt: ['mailer'] });
  expect(await app.ask("bean('mailer').options")).toEqual({ port: 25 });
});
