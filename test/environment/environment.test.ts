import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';

const environmentOf = async (options = {}) => (await load('', options)).getEnvironment();
const source = (name, values) => ({ name, getProperty: (key) => values[key] });
const namesIn = (sources) => [...sources].map(({ name }) => name);

describe('properties', () => {
  it('prefers system properties to variables', async () => {
    const environment = await environmentOf({ properties: { a: 'property' }, env: { a: 'variable', b: '' } });
    expect(environment.getProperty('a')).toBe('property');
    expect(environment.getProperty('b', 'default')).toBe('');
    expect(environment.getProperty('c', 'default')).toBe('default');
    expect(environment.getProperty('c')).toBeUndefined();
    expect(environment.getPropertyNames()).toEqual(['a', 'b']);
  });

  it.each(['db.max-size', 'db_max-size', 'db.max_size', 'db_max_size', 'DB.MAX-SIZE', 'DB_MAX_SIZE'])(
    'finds db.max-size in the variable %s',
    async (name) => {
      expect((await environmentOf({ env: { [name]: '5' } })).getProperty('db.max-size')).toBe('5');
    },
  );

  it('prefers the exact name of a variable', async () => {
    const environment = await environmentOf({ env: { DB_URL: 'upper', db_url: 'lower', 'db.url': 'exact' } });
    expect(environment.getProperty('db.url')).toBe('exact');
  });

  it('reads process.env by default', async () => {
    expect((await environmentOf({ env: undefined })).getProperty('path')).toBe(process.env.PATH);
  });

  it('treats the names of Object.prototype as ordinary keys', async () => {
    const environment = await environmentOf({ properties: JSON.parse('{"__proto__": "own"}') });
    expect(environment.getProperty('__proto__')).toBe('own');
    expect(environment.containsProperty('constructor')).toBe(false);
  });

  it('gives numbers and booleans as text, and resolves the placeholders in a value', async () => {
    const environment = await environmentOf({ properties: { port: 0, tls: false, both: '${port}/${tls}' } });
    expect(environment.getProperty('both')).toBe('0/false');
  });

  it('suggests a key for a required property that is missing', async () => {
    const environment = await environmentOf({ properties: { 'db.url': 'x' } });
    const error = await failureOf(() => environment.getRequiredProperty('db.ulr'));
    expect(error).toMatchObject({ code: 'unresolved-placeholder', hint: 'did you mean "db.url"?' });
  });
});

describe('property sources', () => {
  it('keeps the order that it is given, with each name once', async () => {
    const sources = (await environmentOf()).getPropertySources();
    sources.addFirst(source('first', {}));
    sources.addLast(source('last', {}));
    sources.addBefore('last', source('before', {}));
    sources.addAfter('systemProperties', source('first', {}));
    sources.replace('systemEnvironment', source('instead', {}));
    expect(sources.remove('last').name).toBe('last');
    expect(namesIn(sources)).toEqual(['systemProperties', 'first', 'instead', 'before']);
  });

  it.each([
    ['an unknown neighbour', (sources) => sources.addAfter('nope', source('a', {}))],
    [
      'a source beside itself',
      (sources) => sources.addBefore('systemProperties', source('systemProperties', {})),
    ],
    ['replacing an unknown source', (sources) => sources.replace('nope', source('a', {}))],
    ['an object that is no source', (sources) => sources.addFirst({ a: 1 })],
  ])('refuses %s and stays as it was', async (_, change) => {
    const sources = (await environmentOf()).getPropertySources();
    expect((await failureOf(() => change(sources))).code).toBe('invalid-option');
    expect(namesIn(sources)).toEqual(['systemProperties', 'systemEnvironment']);
  });

  it('feeds placeholders from a source that an initializer adds', async () => {
    const addVault = (context) =>
      context
        .getEnvironment()
        .getPropertySources()
        .addFirst(source('vault', { password: 'secret' }));
    const context = await load(
      '<context:property-placeholder/><bean id="a" class="Object" p:password="${password}"/>',
      { initializers: [addVault], properties: { password: 'plain' } },
    );
    expect(context.getBean('a').password).toBe('secret');
  });
});

describe('a child context', () => {
  it("sees its parent's properties, variables and sources after its own", async () => {
    const parent = await load('', { properties: { a: 'parent', b: 'parent' }, env: { C: 'variable' } });
    parent
      .getEnvironment()
      .getPropertySources()
      .addFirst(source('extra', { a: 'extra', d: 'extra' }));
    const child = await environmentOf({ parent, properties: { a: 'child' }, env: undefined });
    expect(child.resolveRequiredPlaceholders('${a} ${b} ${c} ${d}')).toBe('child parent variable extra');
    expect(parent.getEnvironment().getSystemProperties().a).toBe('parent');
  });

  it("adds its parent's profiles to its own", async () => {
    const parent = await load('', { profiles: ['prod'] });
    parent.getEnvironment().setDefaultProfiles('local');
    const child = await environmentOf({ parent, profiles: ['web'] });
    expect(child.getActiveProfiles()).toEqual(['web', 'prod']);
    expect(child.getDefaultProfiles()).toEqual(['local']);
  });
});
