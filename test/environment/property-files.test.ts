import { BeansError } from 'beanwire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { numRuns, seed } from './fuzzing.js';

async function environmentWith(name, content) {
  const files = { [name]: content };
  return (await load(`<x:property-source location="${name}"/>`, { files })).getEnvironment();
}

/** The values as the file gives them, with no placeholder resolved. */
async function entriesIn(name, content) {
  const [, , source] = (await environmentWith(name, content)).getPropertySources();
  return source.getPropertyNames().map((key) => [key, source.getProperty(key)]);
}

describe('names that objects have', () => {
  const KEYS = ['__proto__', 'constructor', 'toString'];
  const FRAGMENT = `<context:property-placeholder/>
    <util:list id="values">${KEYS.map((key) => `<value>\${${key}}</value>`).join('')}</util:list>`;
  const record = Object.fromEntries(KEYS.map((key) => [key, key]));
  const lines = (separator) => KEYS.map((key) => key + separator + key).join('\n');

  it.each([
    ['a.properties', lines('=')],
    ['.env', lines('=')],
    ['a.yml', lines(': ')],
    ['a.json', JSON.stringify(record)],
  ])('are ordinary keys in %s', async (name, content) => {
    const files = { [name]: content };
    const context = await load(`<x:property-source location="${name}"/>${FRAGMENT}`, { files });
    expect(context.getBean('values')).toEqual(KEYS);
    expect(context.getEnvironment().getPropertyNames()).toEqual(KEYS);
  });

  it.each(['properties', 'env'])('are ordinary keys in the option %s, and for a child', async (option) => {
    const parent = await load(FRAGMENT, { [option]: record });
    expect(parent.getBean('values')).toEqual(KEYS);
    expect((await load(FRAGMENT, { parent, env: undefined })).getBean('values')).toEqual(KEYS);
  });

  it.each(KEYS)('have no value that nobody gave: %s', async (key) => {
    const files = { 'a.properties': 'a=1', '.env': 'a=1', 'a.yml': 'a: 1', 'a.json': '{"a": 1}' };
    const sources = `<x:property-source location="${Object.keys(files)}"/>`;
    const error = await failureOf(
      load(`${sources}<bean class="Object" p:a="\${${key}}"/>`, { files, env: undefined }),
    );
    expect(error.code).toBe('unresolved-placeholder');
  });

  it.each([
    ['a.yml', '__proto__: {polluted: yes}\nconstructor: {prototype: {polluted: yes}}'],
    ['a.json', '{"__proto__": {"polluted": "yes"}, "constructor": {"prototype": {"polluted": "yes"}}}'],
  ])('are ordinary parts of a key in %s', async (name, content) => {
    expect(await entriesIn(name, content)).toEqual([
      ['__proto__.polluted', 'yes'],
      ['constructor.prototype.polluted', 'yes'],
    ]);
    expect({}.polluted).toBeUndefined();
  });
});

it('ends a comment in a .env file only at a line end', async () => {
  expect(await entriesIn('.env', '# one\u2028two\nA=1')).toEqual([['A', '1']]);
});

describe('random files', () => {
  const COMMON = [...'ab1 \t\n\r#=:\\"\'[]{},.-é😀\0\u00a0\u2028\ufeff', '${', '__proto__'];

  it.each([
    ['a.properties', ['\\u', '00e9', '!', '\\\n']],
    ['.env', ['export ', '`', 'A=', '\nB="']],
    ['a.json', ['{"a":', '"b"', 'null', '\\u', '1e5', '//']],
    [
      'a.yml',
      ['a: ', '\n  ', '- ', '&a ', '*a', '<<: ', '? ', '|', '>', '!!int ', '!', '---\n', '%', '0x', '~'],
    ],
  ])('named %s give properties or a fault at a place in the file', async (name, pieces) => {
    const unit = fc.oneof(fc.constantFrom(...COMMON), fc.constantFrom(...pieces));
    const survives = fc.asyncProperty(fc.string({ unit, maxLength: 30, size: 'medium' }), async (text) => {
      // Without the mark, a few zeros could pass for UTF-16.
      const error = await environmentWith(name, `\ufeff${text}`).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return;
      expect(error).toBeInstanceOf(BeansError);
      expect(error).toMatchObject({
        code: 'invalid-document',
        location: { file: expect.stringContaining(name) },
      });
      const line = text.replace(/^\ufeff/, '').split(/\r\n|\r|\n/)[error.location.line - 1];
      expect(error.location.column).toBeGreaterThan(0);
      expect(error.location.column).toBeLessThanOrEqual(line.length + 1);
    });
    await fc.assert(survives, { seed, numRuns: numRuns(100) });
  });

  const ESCAPES = { '\n': '\\n', '\r': '\\r', '"': '\\"', '\\': '\\\\' };
  const inDotenv = (value) => `"${value.replace(/[\n\r"\\]/g, (character) => ESCAPES[character])}"`;
  const lines = (entries, write) => entries.map(([key, value]) => write(key, value)).join('\n');

  it.each([
    ['.env', (entries) => lines(entries, (key, value) => `export ${key} = ${inDotenv(value)} # note`)],
    ['a.json', (entries) => JSON.stringify(Object.fromEntries(entries), undefined, 2)],
  ])('named %s give back what was written', async (name, write) => {
    const values = fc.array(fc.string({ unit: fc.constantFrom(...COMMON) }), {
      minLength: 20,
      maxLength: 40,
    });
    const returns = fc.asyncProperty(values, async (each) => {
      const entries = each.map((value, index) => [`key${index}`, value]);
      expect(await entriesIn(name, write(entries))).toEqual(entries);
    });
    await fc.assert(returns, { seed, numRuns: numRuns(20) });
  });
});
