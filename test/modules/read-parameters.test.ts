import { runInThisContext } from 'node:vm';
import { expect, test } from 'vitest';
import { displayType } from '../../src/classes/type.js';
import { readParameters } from '../../src/source/typescript/parameters.js';
import { load } from '../support/load.js';

/** Evaluated from text, as the test runner would rewrite a function in this file. */
function signatureOf(source) {
  return readParameters(runInThisContext(`(${source})`))
    ?.map(({ name, type, optional, rest }) => {
      const annotation = type.kind === 'unknown' ? '' : `: ${displayType(type)}`;
      return `${rest ? '...' : ''}${name}${optional ? '?' : ''}${annotation}`;
    })
    .join(', ');
}

test.each([
  ['class A { x; #y; constructor(a, b,) {} }', 'a, b'],
  ['class { constructor() {} }', ''],
  ['class { m(x) { return "constructor(y)" } /* constructor(z) */ "constructor"(é) {} }', 'é'],
  ['class { static constructor(x) {} constructor(a) {} }', 'a'],
  ['class extends (class { constructor(x) {} }) { constructor(a) { super(a) } }', 'a'],
  [
    'function (a = 1, b = "x)", c = false, d = 1n, ...e) {}',
    'a?: number, b?: string, c?: boolean, d?: bigint, ...e',
  ],
  ['(a = -1, b = 60 * 1e3, c = `x`, d = !0) => {}', 'a?: number, b?: number, c?: string, d?: boolean'],
  ['(a = null, b = /x/, c = f(), d = 1 + "x", e = []) => {}', 'a?, b?, c?, d?, e?'],
  ['async ({ a = 1 }, [b] = "xy") => {}', 'arg0, arg1?'],
  ['a => a', 'a'],
  ['class { constructor(path2, sha256) { this.path = path2; this.sha256 = sha256 } }', 'path, sha256'],
  ['class { constructor(line1, line2) { this.line = line2 } }', 'line1, line2'],
  ['async function* f(a /* , b */) {}', 'a'],
  ['({ async *[Symbol.iterator](a = 1) { super.x } })[Symbol.iterator]', 'a?: number'],
  ['({ class(a = 1) {} }).class', 'a?: number'],
  ['new (class { #x; #m(a = 1) { return this.#x } m = this.#m })().m', 'a?: number'],
  ['({ sloppy(a = 010) { with (a) {} } }).sloppy', 'a?: number'],
  ['function (a) { return arguments[1] }', 'a, ...arguments'],
  ['function (a) { a.arguments = function () { return arguments } }', 'a'],
])('reads %s', (source, signature) => {
  expect(signatureOf(source)).toBe(signature);
});

test.each([
  'Map',
  '(function (a) {}).bind(null)',
  'class {}',
  'class { m(a) { return this.constructor } }',
  'class extends Map { constructor() { super(...arguments); this.a = 1 } }',
  'class extends Map { constructor(...all) { super(...all); this.a = 1 } }',
])('shows no parameters of its own for %s', (source) => {
  expect(signatureOf(source)).toBeUndefined();
});

test('a default value converts the text of an argument', async () => {
  const source = 'export class Pool { constructor(url, size = 1) { this.got = [url, size, import.meta.x] } }';
  const context = await load('<bean id="pool" class="./pool.mjs#Pool" c:size="007" c:url="007"/>', {
    files: { 'pool.mjs': source },
  });
  expect(context.getBean('pool').got).toEqual(['007', 7, undefined]);
});
