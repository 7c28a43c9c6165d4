import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { onTestFinished } from 'vitest';
import { ROOT } from '../support/process.js';
import { beans, project } from '../support/project.js';

const NAMES =
  'Autowired, Bean, Component, Conditional, Configuration, DependsOn, EventListener, Import, ImportResource, Lazy, Order, PostConstruct, ' +
  'PreDestroy, Primary, Profile, PropertySource, Qualifier, Repository, Scheduled, Scope, Service, Value';

/** One line, to stand before a module's text. */
export const IMPORTS = `import { ${NAMES} } from 'beanwire/decorators';`;
export const SCAN = '<context:component-scan base-package="./app"/>';

/** A project that has beanwire installed. */
export function application(xml, files) {
  const folder = project({ 'package.json': '{"type":"module"}', 'main.xml': beans(xml), ...files });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'));
  return folder;
}

export async function start(xml, files, options = {}) {
  const folder = application(xml, files);
  const classes = new ClassRegistry().mapPackage('com.acme', join(folder, 'app'));
  const context = await loadContext(join(folder, 'main.xml'), { env: {}, classes, ...options });
  onTestFinished(() => context.close());
  return context;
}

/** An application that uses most decorators, and prints what it was given. */
export const SHOP = {
  'shop.properties': 'port=8080\nname=shop',
  'app/decorators.ts': `export { Service as Svc } from 'beanwire/decorators'; export * from 'beanwire/decorators';`,
  'app/stores.ts': `import * as di from './decorators.js';
    export interface Store { kind: string }
    @di.Repository() @di.Primary() @di.Order(2) export class DiskStore implements Store { kind = 'disk'; }
    @di.Repository('memory') @di.Order(1) export class MemoryStore implements Store { kind = 'memory'; }`,
  'app/base.ts': `${IMPORTS}
    export class Base { log: string[] = []; @PostConstruct() first() { this.log.push('base'); } }`,
  'app/shop.ts': `${IMPORTS}
    import { Svc } from './decorators.js';
    import { Base } from './base.js';
    import type { Store } from './stores.js';
    export class Sold { constructor(readonly item: string) {} }
    @Svc()
    @Qualifier('memory', { parameter: 'cache' })
    export default class Shop extends Base {
      @Value('\${port}') private port!: number;
      @Autowired() all!: Store[];
      constructor(readonly store: Store, readonly cache: Store) { super(); }
      @PostConstruct() async open() { this.log.push('open ' + JSON.stringify(this.port)); }
      @EventListener() sold(event: Sold) { this.log.push('sold ' + event.item); }
    }`,
  'app/config.ts': `${IMPORTS}
    export class Clock {}
    export class Till { constructor(readonly clock: Clock, readonly name: string) {} }
    @Configuration() @PropertySource('shop.properties')
    export class Config {
      @Bean() clock(): Clock { return new Clock(); }
      @Bean() @Value('\${name}', { parameter: 'name' }) till(name: string): Till { return new Till(this.clock(), name); }
    }`,
  'app/script.ts': `throw new Error('a script was run'); export {};`,
  'app/shop.test.ts': `${IMPORTS} @Component() export class Fake {} throw new Error('a test was run');`,
  'app/foreign.ts': `const Component = () => (..._: unknown[]) => {}; @Component() export class Widget {} throw new Error('run');`,
};
