import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';

const REQUIRE = '<x:require properties="db.url, db.user,\n db.name"/>';

describe('x:require', () => {
  it('takes keys from -D, variables and earlier sources, empty ones too', async () => {
    const options = {
      properties: { 'db.url': 'u' },
      env: { DB_USER: 'ann' },
      files: { 'a.yml': 'db.name:' },
    };
    const context = await load(`<x:property-source location="a.yml"/>${REQUIRE}`, options);
    expect(context.getEnvironment().getProperty('db.name')).toBe('');
  });

  it('lists all missing keys in one error, and points to a typo', async () => {
    const error = await failureOf(load(REQUIRE, { properties: { 'db.usre': 'ann', 'db.name': 'n' } }));
    expect(error).toMatchObject({ code: 'unresolved-placeholder', location: { line: 2, column: 12 } });
    expect(error.message).toContain('2 required properties have no value: "db.url", "db.user"');
    expect(error.message).toContain('there is "db.usre", but no "db.user"');
  });

  it('counts only under its profile', async () => {
    const fragment = `<beans profile="prod">${REQUIRE}</beans>`;
    await load(fragment);
    expect((await failureOf(load(fragment, { profiles: ['prod'] }))).code).toBe('unresolved-placeholder');
  });

  it('is one finding for validate, unless the keys are assumed', async () => {
    const files = { 'main.xml': beans(REQUIRE) };
    expect((await validateProject(files, ['main.xml'])).found).toEqual([
      'error unresolved-placeholder main.xml:2',
    ]);
    expect((await validateProject(files, ['main.xml'], { assume: ['db.*'] })).found).toEqual([]);
  });

  it.each([
    '<x:require/>',
    '<x:require properties=""/>',
    '<bean class="Object"><x:require properties="a"/></bean>',
  ])('refuses %s', async (fragment) => {
    expect(await failureOf(load(fragment))).toMatchObject({
      code: 'invalid-document',
      location: { line: 2 },
    });
  });
});
