import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';

/** Starts `beanwire run main.xml ARGS` in a new folder, where main.xml holds the fragment. */
export function run(fragment, { args = [], files = {}, env } = {}) {
  const cwd = project({ 'main.xml': beans(fragment), ...files });
  return beanwire(['run', 'main.xml', ...args], { cwd, env });
}

/** Runs the one bean `app`, whose class has these members and prints "closed" when it is destroyed. */
export function runApp(members, args = []) {
  const source = `export class App {
    init() {}
    close() { console.log('closed'); }
    ${members}
  }`;
  const fragment =
    '<bean id="app" name="my.app" class="./app.mjs#App" init-method="init" destroy-method="close"/>';
  return run(fragment, { args, files: { 'app.mjs': source } });
}
