// Each case that loads on Spring must give the same results compiled, with its XML wiped.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkBeforeCompiling } from '../../src/generate/compile/check.js';
import { compileContext } from '../../src/generate/compile/compiled-module.js';
import { project } from '../support/project.js';
import { comparable, layOut, sections, SUITE, topics } from './cases.mjs';
import { runCase, settingsFor } from './run-case.mjs';

/** As the command does it, without a process for each case. Profiles and properties are left for run time. */
async function compile(folder, name, { classes }, isChild) {
  const locations = [`classpath:${name}.xml`];
  const output = join(folder, 'out', `${name}.mts`);
  const options = { classes, classpath: [folder], output, embedsProperties: false, warn() {} };
  const findings = isChild ? [] : await checkBeforeCompiling(locations, options);
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  writeFileSync(output, await compileContext(locations, options));
  return (await import(output)).default;
}

function wipeBeansFiles(folder) {
  for (const file of readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.xml'))) {
    if (/<(\w+:)?beans\b/.test(readFileSync(join(folder, file), 'utf8')))
      writeFileSync(join(folder, file), '');
  }
}

for (const topic of topics(SUITE)) {
  const onSpring = sections(join(SUITE, 'expected', `${topic}.txt`));
  const loading = [...sections(join(SUITE, 'cases', `${topic}.txt`))].filter(([name]) =>
    /^loaded$/m.test(onSpring.get(name)),
  );
  if (loading.length === 0) continue;

  describe(topic, () => {
    test.each(loading)('%s', async (name, text) => {
      const folder = project({ 'out/package.json': '{}' });
      const steps = layOut(text, folder);
      const settings = settingsFor(folder, steps);
      const hasParent = existsSync(join(folder, 'parent.xml'));
      const compiled = {
        'classpath:parent.xml': hasParent && (await compile(folder, 'parent', settings, false)),
        'classpath:main.xml': await compile(folder, 'main', settings, hasParent),
      };
      wipeBeansFiles(folder);
      const { result, errors } = await runCase(folder, steps, {
        load: (location, options) => compiled[location](options),
      });
      expect(comparable(result), errors.join('\n')).toBe(comparable(onSpring.get(name)));
    });
  });
}
