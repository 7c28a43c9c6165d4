import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { onTestFinished } from 'vitest';
import { beans, project } from './project.js';

/** A registry from `{ 'app.Name': Class }` or `{ 'app.Name': [Class, shape] }`. */
export function registry(entries) {
  const classes = new ClassRegistry();
  for (const [name, entry] of Object.entries(entries)) classes.register(name, ...[entry].flat());
  return classes;
}

/** Loads a fragment as main.xml beside `files`, and closes the context when the test ends. */
export async function load(fragment, { files = {}, ...options } = {}) {
  const folder = project({ 'main.xml': beans(fragment), ...files });
  const context = await loadContext(join(folder, 'main.xml'), { env: {}, ...options });
  onTestFinished(() => context.close());
  return context;
}

/** What a promise rejects with, or a function throws. */
export async function failureOf(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure, but there was none');
}
