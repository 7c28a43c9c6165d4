// Small projects in each language, for the tests of navigation and rename.
export const TYPESCRIPT = {
  'package.json': '{ "type": "module" }',
  'base.ts': `export class Base {
  /** How often to try. */
  retries = 1;
  close(): void {}
}`,
  'mailer.ts': `import { Base } from './base.ts';
export interface Limits { most: number }
export class Transport { host = ''; }
/* 📧 */ export class Mailer extends Base {
  static readonly PORT = 25;
  limits: Limits = { most: 1 };
  transport?: Transport;
  constructor(public sender: string = '') { super(); }
  static create(origin: string): Mailer { return new Mailer(origin); }
  setPort(port: number): void {}
  connect(): void {}
}`,
};

export const JAVASCRIPT = {
  'package.json': '{ "type": "module" }',
  'index.js': `export { Pool } from './pool.js';`,
  'pool.js': `export class Pool {
  constructor(url) {
    this.size = 1;
  }
  set timeout(value) {}
  open() {}
}`,
  'legacy.cjs': `function Legacy() { this.level = 0; }
Legacy.prototype.stop = function stop() {};
module.exports = { Legacy };`,
};

export const JAVA_CONTEXT = 'src/main/resources/context.xml';

export function javaProject(...sources: string[]): Record<string, string> {
  const imports = `import org.springframework.stereotype.*; import org.springframework.context.annotation.*;
import org.springframework.beans.factory.annotation.*; import javax.annotation.*;`;
  const files = sources.map((source) => {
    const [, name] = /\b(?:class|interface) (\w+)/.exec(source)!;
    return [`src/main/java/shop/${name}.java`, `package shop; ${imports}\n${source}`];
  });
  const pom =
    '<project><groupId>com.acme</groupId><artifactId>shop</artifactId><version>1</version></project>';
  return { 'pom.xml': pom, ...Object.fromEntries(files) };
}
