import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { project } from '../support/project.js';
import { layOut, sections, SUITE, topics } from './cases.mjs';
import { trace } from './kit.mjs';
import { settingsFor } from './run-case.mjs';

/** Their faults depend on the values that beans hold. */
const ONLY_SHOW_WHEN_RUN = /(unknown-member|already-holds)$/;

for (const topic of topics(SUITE)) {
  const onSpring = sections(join(SUITE, 'expected', `${topic}.txt`));

  describe(`the validator foresees what Spring does with ${topic}`, () => {
    for (const [name, text] of sections(join(SUITE, 'cases', `${topic}.txt`))) {
      const fault = /^load fails: (.*)/m.exec(onSpring.get(name))?.[1];
      if (fault === 'bean-failed' || ONLY_SHOW_WHEN_RUN.test(name) || text.includes('--- parent.xml'))
        continue;

      test(name, async () => {
        const folder = project();
        const settings = settingsFor(folder, layOut(text, folder));
        trace.length = 0;
        const { diagnostics } = await validate('classpath:main.xml', settings);
        const errors = diagnostics.filter(({ severity }) => severity === 'error');
        expect(trace).toEqual([]);
        if (fault) expect(errors.map(({ code }) => code)).toContain(fault);
        else expect(errors).toEqual([]);
      });
    }
  });
}
