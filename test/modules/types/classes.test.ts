import { expect, test } from 'vitest';
import { failureOf } from '../../support/load.js';
import { loadWith } from './support.js';

async function beanOf(source, attributes, body = '') {
  const xml = `<bean id="it" class="./it.ts#It" ${attributes}>${body}</bean>`;
  return (await loadWith({ 'it.ts': source }, xml)).getBean('it');
}

test('parameter properties are converted, and found by name', async () => {
  const source =
    'export class It { constructor(readonly host: string, private port: number, public tls?: boolean) {} }';
  expect(await beanOf(source, 'c:port="80" c:host="007"')).toEqual({ host: '007', port: 80 });
  expect(await beanOf(source, 'c:port="80" c:host="a" p:tls="true"')).toMatchObject({ tls: true });
  expect((await failureOf(beanOf(source, 'c:host="a"'))).code).toBe('constructor-mismatch');
});

test('a rest parameter takes all further arguments', async () => {
  const source =
    'export class It { all; constructor(name: string, ...ports: number[]) { this.all = [name, ports]; } }';
  expect((await beanOf(source, 'c:_0="1" c:_1="2" c:_2="3"')).all).toEqual(['1', [2, 3]]);
});

test('overloads count, and their implementation does not', async () => {
  const source = `export class It {
    all;
    constructor(path: string);
    constructor(port: number, tls: boolean);
    constructor(...all: unknown[]) { this.all = all; }
  }`;
  expect((await beanOf(source, 'c:_0="1"')).all).toEqual(['1']);
  expect((await beanOf(source, 'c:_0="1" c:_1="1"')).all).toEqual([1, true]);
  expect((await failureOf(beanOf(source, ''))).code).toBe('constructor-mismatch');
});

test('fields, accessors and setter methods have types', async () => {
  const source = `export class It {
    declare declared: number;
    private readonly hidden?: boolean;
    initialised = -1;
    since = new Date();
    all: unknown[] = [];
    set size(size: number) { this.all.push(size); }
    setLimit(limit: bigint) { this.all.push(limit); }
  }`;
  const bean = await beanOf(
    source,
    'p:declared="1" p:hidden="on" p:initialised="2" p:since="2024-01-31" p:size="3" p:limit="4"',
  );
  expect(bean).toMatchObject({ declared: 1, hidden: true, initialised: 2, all: [4n, 3] });
  expect(bean.since).toBeInstanceOf(Date);
});

test('a misspelt property and a #private one are unknown', async () => {
  const source = 'export class It { declare port: number; #secret = 1; }';
  expect((await failureOf(beanOf(source, 'p:prot="1"'))).message).toContain('did you mean "port"');
  expect((await failureOf(beanOf(source, 'p:secret="1"'))).code).toBe('unknown-property');
});

test('a default that is a constant still gives its type at run time', async () => {
  const source = 'const PORT = 80; export class It { port = PORT; }';
  expect((await beanOf(source, 'p:port="1"')).port).toBe(1);
});

test('a subclass inherits the constructor and fields, with its type arguments', async () => {
  const files = {
    'base.ts': `export default abstract class<T, U extends boolean = boolean> {
      declare flag: U;
      constructor(readonly items: T[]) {}
    }`,
    'it.ts': `import Base from './base.js';
      class Middle<V> extends Base<V> {}
      export class It extends Middle<number> {}`,
  };
  const context = await loadWith(files, '<bean id="it" class="./it.ts#It" c:items="1,2" p:flag="no"/>');
  expect(context.getBean('it')).toEqual({ items: [1, 2], flag: false });
});

test('a base that cannot be read stops nothing', async () => {
  const source = `const mixin = () => class { all; extra = ''; constructor(...all) { this.all = all; } };
    export class It extends mixin() { declare port: number; }`;
  expect(await beanOf(source, 'c:_0="1" p:port="2" p:extra="3"')).toEqual({
    all: ['1'],
    port: 2,
    extra: '3',
  });
});

test('two interfaces of one name in different files are different types', async () => {
  const store = 'export interface Store { get(): string }';
  const implementation = (name, from) =>
    `import type { Store } from '${from}'; export class ${name} implements Store { get() { return '${name}'; } }`;
  const files = {
    'a/Store.ts': store,
    'b/Store.ts': store,
    'A.ts': implementation('A', './a/Store.js'),
    'B.ts': implementation('B', './b/Store.js'),
    'User.ts': `import type { Store } from './a/Store.js';
      import type { Store as Other } from './b/Store.js';
      export class User { constructor(readonly first: Other, readonly second: Store) {} }`,
  };
  const xml =
    '<bean id="a" class="app.A"/><bean id="b" class="app.B"/><bean id="user" class="app.User" autowire="constructor"/>';
  const context = await loadWith(files, xml);
  const { first, second } = context.getBean('user');
  expect([first.get(), second.get()]).toEqual(['B', 'A']);
  expect(context.getBeanNamesForType('app.a.Store')).toEqual(['a']);
});

test('an interface is implemented through bases, aliases and type arguments', async () => {
  const source = `
    interface Repository<T> { find(): T }
    interface Users extends Repository<string> {}
    type Finder = Repository<string>;
    type Clock = { now(): number };
    abstract class Base implements Users { find() { return 'found'; } }
    export class Impl extends Base {}
    export class Fixed implements Clock { now() { return 1; } }
    export class It { declare finder: Finder; declare clock?: Clock; }`;
  const xml =
    '<bean class="./it.ts#Impl"/><bean class="./it.ts#Fixed"/><bean id="it" class="./it.ts#It" autowire="byType"/>';
  const { finder, clock } = (await loadWith({ 'it.ts': source }, xml)).getBean('it');
  expect([finder.find(), clock.now()]).toEqual(['found', 1]);
});

test.each([
  ['class="./it.ts#Made" factory-method="open"'],
  ['class="./it.ts#Made" factory-method="inferred"'],
  ['class="./it.ts#Made" factory-method="arrow"'],
  ['factory-bean="maker" factory-method="make"'],
  ['class="./it.ts#create" factory-method="call"'],
  ['class="./it.ts#default" factory-method="create"'],
])('the arguments and the result of a factory method are known: %s', async (factory) => {
  const source = `
    export class Made {
      constructor(readonly size: number) {}
      static async open(size: number): Promise<Made> { return new Made(size); }
      static inferred(size: number) { return new this(size); }
      static arrow = (size: number) => new Made(size);
    }
    export class Maker { async make(size: number) { return new Made(size); } }
    export function create(size: number): Made { return new Made(size); }
    export default { create };`;
  const xml = `<bean id="maker" class="./it.ts#Maker"/><bean id="made" lazy-init="true" ${factory} c:size="3"/>`;
  const context = await loadWith({ 'it.ts': source }, xml);
  expect(context.getBeanNamesForType('./it.ts#Made')).toEqual(['made']);
  expect((await context.getBeanAsync('made')).size).toBe(3);
});

test.each([
  ['./it.ts#default', 'export default class { declare port: number }'],
  ['app.it', 'class Named { declare port: number }; export default Named;'],
  ['./it.ts#Other', 'class Named { declare port: number }; export { Named as Other };'],
  ['./it.ts#It', 'export const It = class { declare port: number };'],
  ['./it.ts#It', 'class Named { declare port: number }; export const It = Named;'],
  ['./it.ts#It', 'export class It {}; export interface It { port: number }'],
  ['./it.ts#Space.It', 'export namespace Space { export class It { declare port: number } }'],
  ['app.it$Inner', 'export class it { static Inner = class { declare port: number } }'],
  ['app.it$Inner', 'export class it {}; export class Inner { declare port: number }'],
])('%s is found in: %s', async (name, source) => {
  const context = await loadWith({ 'it.ts': source }, `<bean id="it" class="${name}" p:port="1"/>`);
  expect(context.getBean('it').port).toBe(1);
});

test.for([
  ['Outer$Inner', 'export class Outer {} export class Outer$Inner { port!: number }'],
  ['Outer$Middle$Inner', 'export class Outer {} export class Inner { port!: number }'],
  ['Outer', 'class Outer { port!: number } export default { Outer };'],
])('the mapped class %s has the types of the export that is imported', async ([name, source]) => {
  const xml = `<bean id="a" class="app.${name}"><property name="port" value="25"/></bean>`;
  expect((await loadWith({ 'Outer.ts': source }, xml)).getBean('a').port).toBe(25);
});
