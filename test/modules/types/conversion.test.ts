import { expect, test } from 'vitest';
import { failureOf } from '../../support/load.js';
import { converted, options } from './support.js';

const LIST = '<list><value>1</value><value>2</value></list>';
const MAP = '<map><entry key="1" value="2"/></map>';
const TYPES = `
  type Port = number;
  type Maybe<T> = T | undefined;
  type Mode = 'fast' | 'safe';
  type Json = string | number | Json[];
  enum Level { Debug, Info = 5, Warn, Both = Info | 1 << 3 }
  enum Colour { Red = 'red' }
  const SIZES = [8, 16] as const;
  const Codes = { ok: 200, gone: 410 } as const;
  interface Options { port: number; secure?: boolean; readonly mode?: Mode }
  interface Box<T = boolean> { value: T }
  interface Ports extends Array<number> {}
  type Pair<T> = { left: T; right?: Pair<T> };
  namespace Outer.Inner { export type Size = number }`;

test.each([
  ['number', '1.5', 1.5],
  ['string', '007', '007'],
  ['boolean', 'false', false],
  ['true | false', 'yes', true],
  ['bigint', '9007199254740993', 9007199254740993n],
  ['number | undefined', '3', 3],
  ['number | null', '', null],
  ['Port', '80', 80],
  ['Maybe<Maybe<Port>>', '80', 80],
  ['Outer.Inner.Size', '4', 4],
  ['number & { brand: "port" }', '80', 80],
  ['Mode', 'safe', 'safe'],
  ['Mode | (string & {})', 'other', 'other'],
  ['`v${number}`', '1', '1'],
  ['1 | 2 | -3', '-3', -3],
  ['false | number', 'false', false],
  ['false | number', '30', 30],
  ['Level', 'Warn', 6],
  ['Level', 'Both', 13],
  ['Level.Info | Level.Warn', 'Info', 5],
  ['Colour', 'Red', 'red'],
  ['Colour', 'red', 'red'],
  ['keyof typeof Level', 'Info', 'Info'],
  ['(typeof SIZES)[number]', '16', 16],
  ['(typeof Codes)[keyof typeof Codes]', '410', 410],
  ["Options['port']", '1', 1],
  ['Exclude<1 | 2, 2>', '1', 1],
  ['Date', '2024-01-31T00:00:00Z', new Date('2024-01-31T00:00:00Z')],
  ['URL', 'https://example.com/', new URL('https://example.com/')],
  ['RegExp', 'a+', /a+/],
  ['number[]', '1,2', [1, 2]],
  ['readonly number[]', LIST, [1, 2]],
  ['Array<Port>', LIST, [1, 2]],
  ['Iterable<number>', LIST, [1, 2]],
  ['[number, number]', LIST, [1, 2]],
  ['Ports', LIST, [1, 2]],
  ['Set<number>', LIST, new Set([1, 2])],
  ['Map<string, number>', MAP, new Map([['1', 2]])],
  ['ReadonlyMap<number, string>', MAP, new Map([[1, '2']])],
  ['Record<string, number>', MAP, { 1: 2 }],
  ['{ [key: string]: number }', MAP, { 1: 2 }],
  ['Json', 'text', 'text'],
  ['Options', options('p:port="1" p:secure="true" p:mode="fast"'), { port: 1, secure: true, mode: 'fast' }],
  ['{ port: number }', options('p:port="1"'), { port: 1 }],
  ['Partial<Options>', options('p:secure="no"'), { secure: false }],
  ['Readonly<Required<Options>>', options('p:port="1"'), { port: 1 }],
  ["Pick<Options, 'port'>", options('p:port="1"'), { port: 1 }],
  [
    "Omit<Options, 'port'> & { port: string }",
    options('p:port="1" p:secure="1"'),
    { port: '1', secure: true },
  ],
  ['Box<number>', options('p:value="1"'), { value: 1 }],
  ['Box', options('p:value="1"'), { value: true }],
  ['Partial<Box<number>>', options('p:value="1"'), { value: 1 }],
  ['Pair<number>', options('p:left="1"'), { left: 1 }],
  ['boolean | Options', options('p:port="1"'), { port: 1 }],
])('%s takes %s', async (type, value, expected) => {
  expect(await converted(type, value, TYPES)).toEqual(expected);
});

test.each([
  ['any', '1', '1'],
  ['object', options('p:a="1"'), { a: '1' }],
  ['Missing', '1', '1'],
  ['Buffer', '1', '1'],
  ['Loop', '1', '1'],
  ['Computed', 'anything', 'anything'],
  ['string | Missing', '1', '1'],
  ["'a' | Missing", 'b', 'b'],
  ['number | Missing', '10s', '10s'],
  ['number | Missing', '10', 10],
  ['boolean | Missing', 'false', false],
  ['boolean | Missing', options('p:ca="1"'), { ca: '1' }],
  ['boolean | Missing', LIST, ['1', '2']],
  ['Derived', options('p:port="1" p:other="2"'), { port: 1, other: '2' }],
  ['Grows<number>', options('p:value="1"'), { value: 1 }],
])('%s, which cannot be read in full, takes %s', async (type, value, expected) => {
  const preamble = `
    import type { Missing } from 'not-installed';
    type Loop = Back; type Back = Loop;
    enum Computed { A = 'abc'.length }
    interface Derived extends Missing { port: number }
    interface Grows<T> { value: T; next?: Grows<T[]> }`;
  expect(await converted(type, value, preamble)).toEqual(expected);
});

test.each([
  ['Mode', /fast.*safe/s],
  ['Level', /Debug.*Info.*Warn/s],
  ['(typeof SIZES)[number]', /8.*16/s],
])('a value outside %s fails and lists the choices', async (type, choices) => {
  const error = await failureOf(converted(type, 'slow', TYPES));
  expect(error.code).toBe('conversion-failed');
  expect(error.message).toMatch(choices);
});

test.each(['Options', 'Partial<Options>', "Omit<Options, 'mode'>", 'Options & { a?: 1 }'])(
  'a typo in an object for %s is an error',
  async (type) => {
    const error = await failureOf(converted(type, options('p:prot="1"'), TYPES));
    expect(error.code).toBe('unknown-property');
    expect(error.message).toContain('"port"');
  },
);

test('a declared type hides the global of its name', async () => {
  expect(await converted('Date', '5', 'type Date = number;')).toBe(5);
});

test("node:url's URL and our Resource are known without their types", async () => {
  expect(
    await converted('Address', 'https://a.test/', "import { URL as Address } from 'node:url';"),
  ).toBeInstanceOf(URL);
  const resource = await converted(
    'Resource',
    'classpath:main.xml',
    "import type { Resource } from 'beanwire';",
  );
  expect(resource.exists()).toBe(true);
});

test('a class type takes the name of a class', async () => {
  expect((await converted('new () => object', 'app.Holder')).name).toBe('Holder');
  expect((await converted('typeof Holder', 'app.Holder')).name).toBe('Holder');
});
