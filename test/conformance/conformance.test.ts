import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { project } from '../support/project.js';
import { comparable, layOut, sections, SUITE, topics } from './cases.mjs';
import { runCase } from './run-case.mjs';

for (const topic of topics(SUITE)) {
  const recording = join(SUITE, 'expected', `${topic}.txt`);
  const onSpring = existsSync(recording) ? sections(recording) : new Map();

  describe(topic, () => {
    for (const [name, text] of sections(join(SUITE, 'cases', `${topic}.txt`))) {
      test(name, async () => {
        expect(onSpring.has(name), `Record it: npm run conformance:record -- ${topic}`).toBe(true);
        const folder = project();
        const { result, errors } = await runCase(folder, layOut(text, folder));
        const messages = errors.map((error) => error.message).join('\n');
        expect(comparable(result), messages).toBe(comparable(onSpring.get(name)));
      });
    }
  });
}
