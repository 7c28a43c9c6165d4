import { describe, expect, it } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { loadWithJob, scheduled } from './support.js';

describe('x:lock', () => {
  it('refuses a bean that is no store', async () => {
    const error = await failureOf(loadWithJob(scheduled('fixed-rate="100" x:lock="job"'), { run() {} }));
    expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 2 } });
    expect(error.message).toContain('a lock needs a data source');
  });

  it.each([scheduled('fixed-rate="100" x:lokc="job"'), '<bean class="app.Job" x:lock="job"/>'])(
    'refuses %s',
    async (fragment) => {
      expect((await failureOf(loadWithJob(fragment, { run() {} }))).message).toContain("can't be part of");
    },
  );

  it('has its bean checked by validate', async () => {
    const { found } = await validateProject(
      {
        'main.xml': beans(
          `${scheduled('fixed-rate="100" x:lock="db"')}\n<bean id="job" class="./job.js#Job"/>`,
        ),
        'job.js': 'export class Job { run() {} }',
      },
      ['main.xml'],
    );
    expect(found).toEqual([expect.stringMatching(/^error .* main.xml:2$/)]);
  });
});
