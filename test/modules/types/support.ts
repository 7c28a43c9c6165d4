import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { onTestFinished } from 'vitest';
import { ROOT } from '../../support/process.js';
import { beans, project } from '../../support/project.js';

/** Loads a fragment beside `files`, with the package `app` mapped to their folder. */
export async function loadWith(files, fragment, { hasOurPackages = false } = {}) {
  const folder = project({ 'package.json': '{"type":"module"}', 'main.xml': beans(fragment), ...files });
  if (hasOurPackages) symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return loadFolder(folder);
}

export async function loadFolder(folder) {
  const classes = new ClassRegistry().mapPackage('app', folder);
  const context = await loadContext(join(folder, 'main.xml'), { env: {}, classes });
  onTestFinished(() => context.close());
  return context;
}

/** What a property of `type` holds once the XML has given it `value`: text, or an element. */
export async function converted(type, value, preamble = '', files = {}) {
  const source = `${preamble}\nexport class Holder { declare held: ${type}; }`;
  const element = value.startsWith('<') ? value : `<value>${value}</value>`;
  const xml = `<bean id="holder" class="app.Holder"><property name="held">${element}</property></bean>`;
  return (await loadWith({ 'Holder.ts': source, ...files }, xml)).getBean('holder').held;
}

export function options(attributes) {
  return `<bean class="Object" ${attributes}/>`;
}
