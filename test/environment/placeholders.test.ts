import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { numRuns, seed } from './fuzzing.js';

const environmentOf = async (properties) => (await load('', { properties })).getEnvironment();

/** Properties k0, k1, ..., each of which names the next `fanOut` times. */
function chain(length, fanOut, last) {
  const links = Array.from({ length }, (_, index) => [`k${index}`, `\${k${index + 1}}`.repeat(fanOut)]);
  return { ...Object.fromEntries(links), [`k${length}`]: last };
}

describe('placeholders', () => {
  const properties = { a: '1', b: '${a}2', which: 'a', 'x:y': 'whole', escaped: '\\${a}', empty: '' };

  it.each([
    ['${b}${b}', '1212'],
    ['${${which}}', '1'],
    ['${no:${nor:${a}}}', '1'],
    ['${no:a:b}', 'a:b'],
    ['${no:{"k":{"j":${a}}}}', '{"k":{"j":1}}'],
    ['${empty:unused}', ''],
    ['${a:${never.looked.up}}', '1'],
    ['${x:y}', 'whole'],
    ['${x\\:y}', 'whole'],
    ['${x\\:z:default}', 'default'],
    ['\\${a} ${a}', '${a} 1'],
    ['\\${x${a}}', '${x1}'],
    ['${no:\\${a}}', '${a}'],
    ['${escaped}', '${a}'],
    ['C:\\dir \\${open', 'C:\\dir \\${open'],
    ['${open ${a}', '${open 1'],
    ['$a {a} }', '$a {a} }'],
  ])('resolves %s to %s', async (text, expected) => {
    expect((await environmentOf(properties)).resolveRequiredPlaceholders(text)).toBe(expected);
  });

  it('leaves what has no value, unless values are required', async () => {
    const environment = await environmentOf(properties);
    expect(environment.resolvePlaceholders('${a} ${no} ${}')).toBe('1 ${no} ${}');
    const error = await failureOf(() => environment.resolveRequiredPlaceholders('${wihch}'));
    expect(error).toMatchObject({ code: 'unresolved-placeholder', hint: 'did you mean "which"?' });
  });

  it('names the keys of a cycle and none of the values', async () => {
    const environment = await environmentOf({ a: 'secret${b}', b: '${a}' });
    const error = await failureOf(() => environment.resolvePlaceholders('${a}'));
    expect(error.code).toBe('unresolved-placeholder');
    expect(error.message).toBe('the placeholder ${a} is circular: a -> b -> a');
  });

  it('follows a long chain of values', async () => {
    expect((await environmentOf(chain(300, 1, 'end'))).getProperty('k0')).toBe('end');
  });

  it.each([
    ['a chain without end', chain(5000, 1, 'end')],
    ['an explosion of text', chain(4, 10, 'x'.repeat(10_000))],
    ['an explosion of nothing', chain(30, 10, '')],
    ['absurd nesting', { k0: '${'.repeat(5000) + '}'.repeat(5000) }],
  ])('stops at %s', async (_, given) => {
    const environment = await environmentOf(given);
    expect((await failureOf(() => environment.resolvePlaceholders('${k0}'))).code).toBe('limit-exceeded');
  });

  it('passes over a flood of unclosed prefixes', async () => {
    const text = '${'.repeat(200_000);
    expect((await environmentOf({})).resolveRequiredPlaceholders(text)).toBe(text);
  });
});

describe('random text', () => {
  const plain = fc.string({ unit: fc.constantFrom(...'xy :/#.'), maxLength: 4 });

  it('resolves to what it was built from', async () => {
    const environment = await environmentOf({ a: '1', b: '<${a}>', name: 'b' });
    const { template } = fc.letrec((tie) => ({
      template: fc.array(tie('part'), { maxLength: 3 }).map((parts) => ({
        text: parts.map(({ text }) => text).join(''),
        value: parts.map(({ value }) => value).join(''),
      })),
      part: fc.oneof(
        { maxDepth: 4 },
        plain.map((text) => ({ text, value: text })),
        fc.constantFrom({ text: '${${name}}', value: '<1>' }, { text: '\\${a}', value: '${a}' }),
        tie('template').map(({ text }) => ({ text: `\${a:${text}}`, value: '1' })),
        tie('template').map(({ text, value }) => ({ text: `\${missing:${text}}`, value })),
      ),
    }));
    const resolves = fc.property(template, ({ text, value }) => {
      expect(environment.resolveRequiredPlaceholders(text)).toBe(value);
    });
    fc.assert(resolves, { seed, numRuns: numRuns(1000) });
  });

  it('gives text or a problem with a placeholder, whatever the properties hold', async () => {
    const environment = await environmentOf({});
    const unit = fc.constantFrom(
      '${',
      '${',
      '}',
      '}',
      '{',
      '$',
      ':',
      '\\',
      'a',
      'b',
      '${a}',
      '${b}',
      '__proto__',
    );
    const noise = fc.string({ unit, maxLength: 12 });
    const answers = fc.property(noise, noise, noise, (a, b, text) => {
      Object.assign(environment.getSystemProperties(), { a, b });
      try {
        return typeof environment.resolveRequiredPlaceholders(text) === 'string';
      } catch (error) {
        return error.code === 'unresolved-placeholder';
      }
    });
    fc.assert(answers, { seed, numRuns: numRuns(1000) });
  });

  it('comes through unchanged if nothing in it has a value', async () => {
    const environment = await environmentOf({});
    const noise = fc.string({ unit: fc.constantFrom('${', '}', '{', '$', 'x'), maxLength: 20 });
    const unchanged = fc.property(noise, (text) => environment.resolvePlaceholders(text) === text);
    fc.assert(unchanged, { seed, numRuns: numRuns(1000) });
  });
});
