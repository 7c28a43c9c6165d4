import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { numRuns, seed } from './fuzzing.js';

const environmentOf = async (options = {}) => (await load('', options)).getEnvironment();

describe('active profiles', () => {
  it.each([
    [{ profiles: ['a'], properties: { 'spring.profiles.active': 'b' } }, ['a']],
    [{ properties: { 'spring.profiles.active': ' a , b,a' } }, ['a', 'b']],
    [{ env: { SPRING_PROFILES_ACTIVE: '${stage}', STAGE: 'qa' } }, ['qa']],
    [{ env: { SPRING_PROFILES_ACTIVE: '' } }, []],
  ])('takes %j as %j', async (options, expected) => {
    expect((await environmentOf(options)).getActiveProfiles()).toEqual(expected);
  });

  it('adds to the profiles that the property names', async () => {
    const environment = await environmentOf({ env: { SPRING_PROFILES_ACTIVE: 'a' } });
    environment.addActiveProfile('b');
    expect(environment.getActiveProfiles()).toEqual(['a', 'b']);
  });

  it('counts the default profiles only while none is active', async () => {
    expect((await environmentOf()).acceptsProfiles('default')).toBe(true);
    const environment = await environmentOf({ env: { SPRING_PROFILES_DEFAULT: 'local' } });
    expect(environment.acceptsProfiles('default')).toBe(false);
    expect(environment.acceptsProfiles('other', 'local')).toBe(true);
    environment.setActiveProfiles('prod');
    expect(environment.acceptsProfiles('local')).toBe(false);
  });

  it.each([[['']], [['!a']], ['dev']])('refuses the profiles %j', async (profiles) => {
    expect((await failureOf(load('', { profiles }))).code).toBe('invalid-option');
  });
});

describe('profile expressions', () => {
  it.each([
    ['a&b', true],
    ['a && c', false],
    ['c || b', true],
    ['!a | b', true],
    ['!(a | b)', false],
    ['!!a', true],
    ['(a & c) | (b & !c)', true],
  ])('with a and b active, %s is %s', async (expression, expected) => {
    expect((await environmentOf({ profiles: ['a', 'b'] })).matchesProfiles(expression)).toBe(expected);
  });

  it.each(['', ' ', '!', 'a &', '| a', 'a & b | c', '(a', 'a)', '()', 'a !b', '(a)(b)'])(
    'rejects "%s"',
    async (expression) => {
      const environment = await environmentOf({ profiles: ['a'] });
      expect((await failureOf(() => environment.matchesProfiles('a', expression))).code).toBe(
        'invalid-document',
      );
    },
  );

  it('stops at absurd nesting', async () => {
    const environment = await environmentOf();
    expect((await failureOf(() => environment.matchesProfiles('('.repeat(100_000)))).code).toBe(
      'limit-exceeded',
    );
  });

  it('agrees with boolean logic on random expressions', async () => {
    const environment = await environmentOf({ profiles: ['a', 'b'] });
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', 'b', 'c', 'd').map((name) => ({ text: name, holds: name < 'c' })),
        tie('expression').map(({ text, holds }) => ({ text: `!${text}`, holds: !holds })),
        fc
          .tuple(
            fc.constantFrom('&', ' & ', '|', ' | '),
            fc.array(tie('expression'), { minLength: 1, maxLength: 3 }),
          )
          .map(([operator, operands]) => ({
            text: `(${operands.map(({ text }) => text).join(operator)})`,
            holds: operands[operator.includes('&') ? 'every' : 'some'](({ holds }) => holds),
          })),
      ),
    }));
    const agrees = fc.property(expression, ({ text, holds }) => environment.matchesProfiles(text) === holds);
    fc.assert(agrees, { seed, numRuns: numRuns(500) });
  });

  it('gives an answer or invalid-document for any tokens', async () => {
    const environment = await environmentOf();
    const tokens = fc.string({ unit: fc.constantFrom(...'ab!&|() ') });
    const answers = fc.property(tokens, (text) => {
      try {
        return environment.matchesProfiles(text) !== environment.matchesProfiles(`!(${text})`);
      } catch (error) {
        return error.code === 'invalid-document';
      }
    });
    fc.assert(answers, { seed, numRuns: numRuns(1000) });
  });
});
