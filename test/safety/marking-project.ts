// A project whose code leaves a file in marks/ when it runs, with one XML file for each way that leads to code.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import { ROOT } from '../support/process.js';
import { beans, project } from '../support/project.js';

const CONFIG = 'org.springframework.beans.factory.config';

const mark = (name) => `process.getBuiltinModule('node:fs').writeFileSync('marks/${name}', '');\n`;
const moduleOf = (name, members = '') => `${mark(name)}export class A { ${members} }`;
const classValue = (name) => `<value type="java.lang.Class">${name}</value>`;
const evaluating = (expression) =>
  `<bean class="java.lang.String"><constructor-arg value="#{${expression}}"/></bean>`;
/** The tools make a placeholder configurer, with what it needs, to learn what it would do. */
const inConfigurer = (value) => `
  <bean class="${CONFIG}.PropertyPlaceholderConfigurer">
    <property name="properties"><map><entry key="a">${value}</entry></map></property>
  </bean>`;
/** Has an expression call a method of a class, which it gets from a list. */
const calling = (name, className, call) => `
  <util:list id="${name}">${classValue(className)}</util:list>
  ${inConfigurer(`<value>#{'' + ${name}[0].${call}}</value>`)}
  ${evaluating(`'' + ${name}[0].${call}`)}`;

const SCANNED = `import { Component } from 'beanwire/decorators';\n@Component() export class A {}`;

/** By the mark that each leaves: its XML, and its other files. */
export const ROUTES = {
  javascript: ['<bean id="thing" class="./a.js#A"/>', { 'a.js': moduleOf('javascript') }],
  typescript: ['<bean class="./b.ts#A"/>', { 'b.ts': moduleOf('typescript') }],
  commonjs: ['<bean class="./c.cjs#A"/>', { 'c.cjs': `${mark('commonjs')}exports.A = class {};` }],
  imported: [
    '<bean class="./sub.js#B"/>',
    {
      'sub.js': `import { A } from './base.js'; export class B extends A {}`,
      'base.js': moduleOf('imported'),
    },
  ],
  installed: [
    '<bean class="installed#A"/>',
    {
      'node_modules/installed/package.json': '{ "type": "module", "exports": "./main.js" }',
      'node_modules/installed/main.js': moduleOf('installed'),
    },
  ],
  aliased: ['<bean class="@app/aliased#A"/>', { 'aliased.ts': moduleOf('aliased') }],
  factory: [
    '<bean class="./factory.js#A" factory-method="make"/>',
    { 'factory.js': moduleOf('factory', 'static make() { return {}; }') },
  ],
  product: [
    '<bean class="./product.js#A"/>',
    { 'product.js': moduleOf('product', 'getObject() { return {}; } getObjectType() { return Object; }') },
  ],
  constant: [
    '<util:constant static-field="./constant.js#A.B"/>',
    { 'constant.js': moduleOf('constant', 'static B = 1') },
  ],
  'class-value': [
    `<util:list id="classes">${classValue('./value.js#A')}</util:list>`,
    { 'value.js': moduleOf('class-value') },
  ],
  'typed-text': [
    inConfigurer('<value type="./money.ts#A">5</value>'),
    { 'money.ts': moduleOf('typed-text', 'constructor(readonly text: string) {}') },
  ],
  'class-expression': [
    `<bean class="#{'./named' + '.js#A'}"/>`,
    { 'named.js': moduleOf('class-expression') },
  ],
  scan: [
    '<context:component-scan base-package="./scanned"/>',
    { 'scanned/a.ts': `${mark('scan')}${SCANNED}` },
  ],
  'scan-filter': [
    `<context:component-scan base-package="./plain">
       <context:include-filter type="custom" expression="./filter.js#A"/>
     </context:component-scan>`,
    { 'plain/a.js': 'export class A {}', 'filter.js': moduleOf('scan-filter', 'match() {}') },
  ],
  condition: ['<x:if class="./condition.js#A"/>', { 'condition.js': moduleOf('condition') }],
  'loop-type': ['<x:for-each var="each" type="./loop.js#A"/>', { 'loop.js': moduleOf('loop-type') }],
  'property-source': [
    '<x:property-source class="./source.js#A"/>',
    { 'source.js': moduleOf('property-source', 'getProperty() {}') },
  ],
  binding: [
    '<bean class="./bound.ts#A"><x:bind prefix="bound"/></bean>',
    {
      'bound.ts': `import type { A as Size } from './size.js'; export class A { size?: Size }`,
      'size.ts': moduleOf('binding', 'constructor(readonly text: string) {}'),
    },
  ],
  'post-processor': [
    '<bean class="./processor.js#A"/>',
    { 'processor.js': moduleOf('post-processor', 'postProcessBeanFactory() {}') },
  ],
  configurer: [
    '<bean class="./configurer.js#A"/>',
    {
      'configurer.js': `import { PropertyPlaceholderConfigurer } from 'beanwire';
        ${mark('configurer')}export class A extends PropertyPlaceholderConfigurer {}`,
    },
  ],
  'bean-of-configurer': [
    inConfigurer('<bean class="./needed.js#A"/>'),
    { 'needed.js': moduleOf('bean-of-configurer') },
  ],
  converter: [
    `<bean id="conversionService" class="org.springframework.context.support.ConversionServiceFactoryBean">
       <property name="converters"><set><bean class="./converter.ts#A"/></set></property>
     </bean>`,
    { 'converter.ts': moduleOf('converter', 'convert(text: string): A { return this; }') },
  ],
  'static-method': [
    calling('own', './static.js#A', 'run()'),
    { 'static.js': moduleOf('static-method', 'static run() {}') },
  ],

  // Node's own modules can run any file or command that they are handed.
  'node-function': [calling('fs', 'node:fs#default', `writeFileSync('marks/node-function', '')`)],
  'node-class': [
    inConfigurer('<value type="./thread.ts#Thread">./work.js</value>'),
    {
      'thread.ts': `import { Worker } from 'node:worker_threads';
        export const Thread: { new (file: string): object } = Worker;`,
      'work.js': mark('node-class'),
    },
  ],
  'passed-on': [
    calling('passed', './passed.js#A', `write('marks/passed-on', '')`),
    { 'passed.js': `import { writeFileSync } from 'fs'; export class A { static write = writeFileSync }` },
  ],
  'passed-on-whole': [
    calling('whole', './whole.cjs#default', `writeFileSync('marks/passed-on-whole', '')`),
    { 'whole.cjs': `module.exports = require('fs');` },
  ],

  // These need the mapped package of classes.js.
  mapped: ['<bean class="app.Mapped"/>', { 'app/Mapped.js': `${mark('mapped')}export class Mapped {}` }],
  'type-expression': [
    evaluating('T(app.Type).run()') + inConfigurer('<value>#{T(app.Type).run()}</value>'),
    { 'app/Type.js': `${mark('type-expression')}export class Type { static run() { return ''; } }` },
  ],
  'new-expression': [
    evaluating(`'' + new app.Made()`) + inConfigurer('<value>#{new app.Made()}</value>'),
    { 'app/Made.js': `${mark('new-expression')}export class Made {}` },
  ],
  'test-expression': [
    '<x:if test="#{T(app.Test).run()}"/>',
    { 'app/Test.js': `${mark('test-expression')}export class Test { static run() { return true; } }` },
  ],
  'mapped-scan': [
    '<context:component-scan base-package="app.found"/>',
    { 'app/found/A.ts': `${mark('mapped-scan')}${SCANNED}` },
  ],
};

export const XML_FILES = Object.keys(ROUTES).map((name) => `${name}.xml`);

/** What other tools would run, and the project's own copy of each package that we load. */
function bystanders() {
  const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const configs = [
    'beanwire.config.js',
    '.beanwirerc.js',
    'vite.config.js',
    'esbuild.config.js',
    'plugin.js',
  ];
  return Object.fromEntries([
    ...configs.map((name) => [name, mark(name)]),
    ...[...packages, 'typescript', 'tsx'].flatMap((name) => [
      [`node_modules/${name}/package.json`, '{}'],
      [`node_modules/${name}/index.js`, mark(`copy-of-${name.replace('/', '-')}`)],
    ]),
    ['.env', 'NODE_OPTIONS=--import=./plugin.js'],
  ]);
}

export function markingProject(settings = {}) {
  const files = Object.entries(ROUTES).flatMap(([name, [xml, others = {}]]) => [
    [`${name}.xml`, beans(xml)],
    ...Object.entries(others),
  ]);
  const contexts = Object.fromEntries(XML_FILES.map((file) => [file, { files: [file] }]));
  const cwd = project({
    ...bystanders(),
    ...Object.fromEntries(files),
    'package.json': JSON.stringify({
      type: 'module',
      scripts: { prepare: 'node plugin.js' },
      beanwire: { contexts, properties: { 'bound.size': '5' }, ...settings },
    }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { paths: { '@app/*': ['./*'] }, plugins: [{ name: './plugin.js' }] },
    }),
    'classes.js': `import { ClassRegistry } from 'beanwire';
      ${mark('registry')}export default new ClassRegistry().mapPackage('app', new URL('./app', import.meta.url));`,
  });
  mkdirSync(join(cwd, 'marks'));
  symlinkSync(ROOT, join(cwd, 'node_modules/beanwire'), 'junction');
  return { cwd, marks: () => readdirSync(join(cwd, 'marks')).sort() };
}
