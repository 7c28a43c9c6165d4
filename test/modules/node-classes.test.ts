import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';

test.each([
  ['./bus.mjs#Bus', []],
  ['node:events#EventEmitter', []],
  ['node:http#Server', []],
  ['./bus.mjs#Other', ['conversion-failed']],
])("validate knows whether %s is of a class of Node's that is registered", async (className, codes) => {
  const classes = registry({
    'app.Emitter': EventEmitter,
    'app.User': [class {}, { params: { bus: 'app.Emitter' } }],
  });
  const files = {
    'a.xml': beans(`<bean id="bus" class="${className}"/><bean class="app.User" c:_0-ref="bus"/>`),
    'bus.mjs': `import { EventEmitter } from 'node:events';
      export class Bus extends EventEmitter {}
      export class Other {}`,
  };
  const { diagnostics } = await validateProject(files, ['a.xml'], { classes });
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test("validate takes Node's modules as class-typed values", async () => {
  const names = ['buffer', 'child_process', 'crypto', 'fs', 'module', 'process', 'stream', 'util', 'vm'];
  const values = names.map((name) => `<value type="java.lang.Class">node:${name}#default</value>`);
  const { diagnostics } = await validateProject({
    'a.xml': beans(`<util:list id="modules">${values.join('')}</util:list>
      <bean class="Object" p:count="#{modules.size()}"/>`),
  });
  expect(diagnostics).toEqual([]);
});
