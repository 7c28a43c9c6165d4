import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';

const propertiesOf = async (name, content) =>
  (await load(`<x:property-source location="${name}"/>`, { files: { [name]: content } })).getEnvironment();

describe('the budget for placeholders', () => {
  const properties = { all: '${one}'.repeat(15), one: 'x' };

  it('grows with the number of values', async () => {
    const values = '<value>${all}</value>'.repeat(15_000);
    const context = await load(`<context:property-placeholder/><util:list id="a">${values}</util:list>`, {
      properties,
    });
    expect(context.getBean('a')).toEqual(Array(15_000).fill('x'.repeat(15)));
  });

  it('is not spent by a running program', async () => {
    const context = await load('', { properties: { big: '${one}'.repeat(100), one: 'x'.repeat(90_000) } });
    for (let round = 0; round < 10; round++)
      expect(context.getEnvironment().resolveRequiredPlaceholders('${big}')).toHaveLength(9_000_000);
  });
});

it.each([
  ['a.yml', (depth) => `a: ${'['.repeat(depth - 1)}x${']'.repeat(depth - 1)}`],
  ['a.yaml', (depth) => `a:\n${'- '.repeat(depth - 1)}x`],
  ['a.json', (depth) => `{"a": ${'['.repeat(depth - 1)}"x"${']'.repeat(depth - 1)}}`],
])('%s may nest 200 deep and no more', async (name, nested) => {
  expect((await propertiesOf(name, nested(200))).getProperty(`a${'[0]'.repeat(199)}`)).toBe('x');
  expect((await failureOf(propertiesOf(name, nested(201)))).code).toBe('limit-exceeded');
});

it('counts the depth that an alias brings', async () => {
  const around = (value) => `${'['.repeat(150)}${value}${']'.repeat(150)}`;
  const error = await failureOf(propertiesOf('a.yml', `a: &a ${around('x')}\nb: ${around('*a')}`));
  expect(error).toMatchObject({ code: 'limit-exceeded', location: { line: 2, column: 154 } });
});

it.each([
  ['a.json', (text) => `{"a": "${text}"}`],
  ['.env', (text) => `${' '.repeat(text.length)}a="${text}"`],
])('%s may hold a very long string', async (name, holding) => {
  const text = 'x'.repeat(20_000_000);
  const [, , source] = (await propertiesOf(name, holding(text))).getPropertySources();
  expect(source.getProperty('a')).toHaveLength(text.length);
});
