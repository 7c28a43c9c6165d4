import { EventEmitter } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ClassRegistry, loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { registry } from '../support/load.js';
import { ROOT } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';

const FINE = undefined;

function setUp(fragment, files) {
  const folder = project({ 'main.xml': beans(fragment), ...files });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

async function errorsIn(folder, options = {}) {
  const { diagnostics } = await validate(join(folder, 'main.xml'), { env: {}, ...options });
  return diagnostics.filter(({ severity }) => severity === 'error');
}

/** Both the validator and a real start must give the expected code, at one place. */
async function expectVerdict(code, fragment, files = {}, optionsFor = (_folder) => ({})) {
  const folder = setUp(fragment, files);
  const options = await optionsFor(folder);
  const errors = await errorsIn(folder, options);
  const failure = await loadContext(join(folder, 'main.xml'), { env: {}, ...options }).then(
    (context) => context.close(),
    (error) => error,
  );
  expect(failure?.code, failure?.message).toBe(code);
  expect(errors).toMatchObject(
    code ? [{ code, file: failure.location.file, line: failure.location.line }] : [],
  );
}

const POOL = `
  size = 1;
  onIdle = () => {};
  static create(url) { return new Pool(url); }
  constructor(url, retries = 3) { super(); this.url = url; this.end = this.open.bind(this); this.reset(); }
  reset() { this.waiting = []; }
  set limit(limit) {}
  get used() { return 0; }
  setTimeout(timeout = 5) {}`;
const BASE = 'class Base extends EventEmitter { verbose = false; open() {} }';
const EVENTS = `import { EventEmitter } from 'node:events';`;

const LANGUAGES = {
  'pool.ts': {
    'base.ts': `${EVENTS} export ${BASE}`,
    'pool.ts': `import { Base } from './base.js';
      export class Pool extends Base { ${POOL.replace('constructor(url', 'constructor(url?: string')} }`,
  },
  'pool.mjs': {
    'base.mjs': `${EVENTS} export default ${BASE}`,
    'inner.mjs': `import Base from './base.mjs'; export class Pool extends Base { ${POOL} }`,
    'pool.mjs': `export * from './inner.mjs';`,
  },
  'pool.cjs': {
    'base.cjs': `const { EventEmitter } = require('events'); module.exports = ${BASE}`,
    'pool.cjs': `const Base = require('./base.cjs'); class Pool extends Base { ${POOL} } module.exports = { Pool };`,
  },
};

describe.each(Object.entries(LANGUAGES))('a class in %s', (file, files) => {
  test.each([
    ['Pool" c:url="x" c:retries="2" p:size="4" p:verbose="true" p:limit="1" p:timeout="9" p:url="y', FINE],
    ['Pool" p:waiting="a" p:maxListeners-ref="n" init-method="onIdle" destroy-method="end', FINE],
    ['Pool" factory-method="create" c:url="x', FINE],
    ['Pol', 'unknown-class'],
    ['Pool.Inner', 'unknown-class'],
    ['Pool" p:sise="4', 'unknown-property'],
    ['Pool" p:used="4', 'unknown-property'],
    ['Pool" init-method="opn', 'unknown-method'],
    ['Pool" destroy-method="shut', 'unknown-method'],
    ['Pool" factory-method="creat', 'unknown-method'],
    ['Pool" c:uri="x', 'constructor-mismatch'],
    ['Pool" factory-method="create" c:uri="x', 'constructor-mismatch'],
    ['Pool" c:url="x" c:retries="many', 'conversion-failed'],
    ['Pool" p:size="big', 'conversion-failed'],
    ['Pool" p:verbose="perhaps', 'conversion-failed'],
  ])('%s: %s', (rest, code) => {
    const number = '<bean id="n" class="java.lang.Integer" c:_0="5"/>';
    return expectVerdict(code, `${number}\n<bean class="./${file}#${rest}"/>`, files);
  });
});

test.each([
  ['copied options', 'export class A { constructor() { Object.assign(this, JSON.parse(`{"x":1}`)); } }'],
  ['computed names', `export class A { constructor() { for (const key of ['x']) this[key] = 1; } }`],
  ['a helper', 'const fill = (it) => { it.x = 1; }; export class A { constructor() { fill(this); } }'],
  ['another name for this', 'export class A { constructor() { const self = this; self.x = 1; } }'],
  ['a private method', 'export class A { constructor() { this.#fill(); } #fill() { this.x = 1; } }'],
  ['destructuring', 'export class A { constructor() { ({ x: this.x } = { x: 1 }); } }'],
  ['a returned object', 'export class A { constructor() { return { x: 1 }; } }'],
  ['a mixin', 'const mix = (B) => class extends B { x = 1 }; export class A extends mix(Object) {}'],
  ['a changed prototype', 'export class A {} A.prototype.setX = function () {};'],
  ['copied methods', 'export class A {} const more = { setX() {} }; Object.assign(A.prototype, more);'],
  ['an aliased prototype', 'export class A {} const proto = A.prototype; proto.setX = () => {};'],
  ['a static block', 'export class A { static { this.prototype.setX = () => {}; } }'],
  ['a replaced class', 'export let A = class {}; A = class { x };'],
  ['a made class', 'export const A = (() => class { x })();'],
])('a property that comes from %s is no error', (_, source) =>
  expectVerdict(FINE, '<bean class="./a.mjs#A" p:x="2"/>', { 'a.mjs': source }),
);

const OLD_STYLE = `function Base() {} Base.prototype.setX = function (x) {};
  function A() { this.y = 1; } require('util').inherits(A, Base); exports.A = A;`;
const COMPILED = `Object.defineProperty(exports, '__esModule', { value: true });
  exports.A = void 0; class A { x } exports.A = A; exports.default = A;`;

test.each([
  [OLD_STYLE, 'A" p:x="1" p:y="2', FINE],
  [OLD_STYLE, 'A" p:z="1', 'unknown-property'],
  [COMPILED, 'default" p:x="1', FINE],
  [COMPILED, 'A" p:z="1', 'unknown-property'],
  [COMPILED, 'B', 'unknown-class'],
  [`for (const name of ['A']) exports[name] = class {};`, 'A', FINE],
  [`(function (out) { out.A = class {}; })(module.exports);`, 'A', FINE],
  [`if (process.pid) module.exports = { A: class {} }; else module.exports = {};`, 'A', FINE],
  [`const all = (module.exports = {}); all.A = class {};`, 'A', FINE],
  [`const all = {}; module.exports = all; all.A = class {};`, 'A', FINE],
  [
    `const all = {}; function add() { register(all); } const register = (to) => { to.A = class {}; }; add(); module.exports = all;`,
    'A',
    FINE,
  ],
  [`exports.make = (size = 1) => ({ size });`, 'make" factory-method="call" c:size="2', FINE],
  [`exports.make = (size = 1) => ({ size });`, 'make" factory-method="call" c:size="x', 'conversion-failed'],
  [`exports.make = () => ({});`, 'make', 'unknown-class'],
  [`exports.tools = { make() { return {}; } };`, 'tools" factory-method="mak', 'unknown-method'],
  [`exports.tools = { make: [(size) => ({})][0] };`, 'tools" factory-method="make" c:size="1', FINE],
])('CommonJS: %s as %s', (source, rest, code) =>
  expectVerdict(code, `<bean class="./a.cjs#${rest}"/>`, { 'a.cjs': source }),
);

const SHOP = {
  'src/Store.ts': 'export interface Store { find(): string }',
  'src/Clock.ts': 'export default class Clock {}',
  'src/Level.ts': 'export enum Level { Low, High }',
  'src/Disk.ts': `import type { Store } from './Store.js';
    export class Disk implements Store { static readonly MAIN = new Disk(); find() { return ''; } }`,
  'src/Shop.ts': `import type { Store } from './Store.js'; import { Level } from './Level.js';
    export class Shop { level?: Level; constructor(readonly store: Store) {} }`,
};

test.each([
  ['<bean id="s" class="app.Disk"/><bean class="app.Shop" c:_0-ref="s" p:level="High"/>', FINE],
  ['<bean class="app.Disk"/><bean class="app.Shop" autowire="constructor"/>', FINE],
  ['<util:constant id="s" static-field="app.Disk.MAIN"/><bean class="app.Shop" c:_0-ref="s"/>', FINE],
  ['<bean id="s" class="app.Disk"/><bean class="app.Shop" c:_0-ref="s" p:level="Top"/>', 'conversion-failed'],
  ['<bean id="s" class="app.Clock"/><bean class="app.Shop" c:_0-ref="s"/>', 'conversion-failed'],
  ['<bean class="app.Shop"/>', 'constructor-mismatch'],
  ['<bean class="app.Store"/>', 'unknown-class'],
  ['<bean class="app.Shopp"/>', 'unknown-class'],
  ['<bean class="./src/Nowhere.ts#Shop"/>', 'unknown-class'],
])('a mapped package: %s', (fragment, code) =>
  expectVerdict(code, fragment, SHOP, (folder) => ({
    classes: new ClassRegistry().mapPackage('app', join(folder, 'src')),
  })),
);

const poolWith = (options) =>
  `<bean class="pg#Pool" destroy-method="end"><constructor-arg><bean class="Object" ${options}/></constructor-arg></bean>`;

test.each([
  [poolWith('p:max="3"'), FINE],
  [poolWith('p:max="many"'), 'conversion-failed'],
  ['<bean class="pg#Pooll"/>', 'unknown-class'],
  ['<bean class="pgg#Pool"/>', 'unknown-class'],
  ['<bean class="node:http#Server" p:keepAliveTimeout="5" destroy-method=""/>', FINE],
  ['<bean class="node:http#Servr"/>', 'unknown-class'],
])('a package: %s', (fragment, code) => expectVerdict(code, fragment));

test.each([
  ['p:a="1" p:count="2" init-method="removeAllListeners"', FINE],
  ['p:c="1"', 'unknown-property'],
  ['p:count="x"', 'conversion-failed'],
])('a registered class: %s', (attributes, code) => {
  class Counter extends EventEmitter {
    count = 0;
    constructor(a, b) {
      super();
      Object.assign(this, { a, b });
    }
  }
  const options = () => ({ classes: registry({ 'app.Counter': Counter }) });
  return expectVerdict(code, `<bean class="app.Counter" ${attributes}/>`, {}, options);
});

test.each([
  ['8080', FINE],
  ['eighty', 'conversion-failed'],
])('a scanned component that is given %s', (port, code) =>
  expectVerdict(code, '<context:component-scan base-package="./src"/>', {
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    'src/web.ts': `import { Component, Value } from 'beanwire/decorators';
      @Component()
      export class Web {
        @Value('${port}') port: number = 0;
      }`,
  }),
);

test.each([
  ['<bean class="./parts.cjs#Turbo" p:power="3"/><bean class="app.Car" autowire="constructor"/>', FINE],
  ['<bean id="e" class="./parts.cjs#Engine"/><bean class="app.Car" c:_0-ref="e"/>', FINE],
  ['<bean class="./parts.cjs#Turbo" p:power="much"/>', 'conversion-failed'],
  ['<bean id="e" class="./parts.cjs#Wheel"/><bean class="app.Car" c:_0-ref="e"/>', 'conversion-failed'],
])('a class that is both registered and read as source: %s', (fragment, code) => {
  const parts = `class Engine { start() {} }
    module.exports = { Engine, Turbo: class extends Engine {}, Car: class {}, Wheel: class {} };`;
  return expectVerdict(code, fragment, { 'parts.cjs': parts }, async (folder) => {
    const { Engine, Car } = (await import(pathToFileURL(join(folder, 'parts.cjs')).href)).default;
    const classes = registry({
      'app.Engine': [Engine, { properties: { power: 'int' } }],
      'app.Car': [Car, { params: { engine: 'app.Engine' } }],
    });
    return { classes };
  });
});

test.each([
  ['p:placeholderPrefix="%{"', '<bean class="java.lang.String" c:_0="${left}"/>'],
  ['p:properties="port=80"', '<bean class="java.lang.Integer" c:_0="${port}"/>'],
])('a configurer of the project may resolve any placeholder: %s', (attributes, user) =>
  expectVerdict(FINE, `<bean class="./a.mjs#A" ${attributes}/>${user}`, {
    'a.mjs': `import { PropertyPlaceholderConfigurer } from 'beanwire';
      export class A extends PropertyPlaceholderConfigurer {}`,
  }),
);

test('a syntax error is reported in its module', async () => {
  const folder = setUp('<bean class="./a.ts#A"/>', { 'a.ts': 'export class A {\n  size = ;\n}' });
  expect(await errorsIn(folder)).toMatchObject([
    { code: 'bean-failed', file: join(folder, 'a.ts'), line: 2 },
  ]);
});

test('an edit of a base class is seen by the next run', async () => {
  const folder = setUp('<bean class="./a.mjs#A" p:x="1"/>', {
    'a.mjs': `import { B } from './b.mjs'; export class A extends B {}`,
    'b.mjs': 'export class B {}',
  });
  expect(await errorsIn(folder)).toMatchObject([{ code: 'unknown-property' }]);
  writeFiles(folder, { 'b.mjs': 'export class B { x }' });
  expect(await errorsIn(folder)).toEqual([]);
});

test('no module runs', async () => {
  const marker = join(project(), 'ran');
  const mark = `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(marker)}, '');`;
  const folder = setUp(
    `<bean class="./a.ts#A"/><bean class="./b.mjs#B"/><bean class="./c.cjs#C"/>
    <context:component-scan base-package="./src"/>`,
    {
      'a.ts': `${mark} export class A {}`,
      'b.mjs': `${mark} export class B {}`,
      'c.cjs': `${mark} exports.C = class {};`,
      'src/d.ts': `import { Component } from 'beanwire/decorators'; ${mark} @Component() export class D {}`,
    },
  );
  expect(await errorsIn(folder)).toEqual([]);
  expect(existsSync(marker)).toBe(false);
});
