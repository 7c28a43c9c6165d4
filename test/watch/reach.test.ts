import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { watched } from './edited-app.js';

const KEPT = '<bean id="kept" class="Part"/>';
const SOURCE = '<bean id="source" class="Part" p:value="one"/>';
const NOTHING = { added: [], rebuilt: [], removed: [] };

describe('an edit of a value', () => {
  test.each([
    ['a property', '<bean id="user" class="Part" p:other-ref="source"/>', (user) => user.other.value],
    [
      'an alias',
      '<alias name="source" alias="s"/><bean id="user" class="Part" p:other-ref="s"/>',
      (user) => user.other.value,
    ],
    ['an expression', '<bean id="user" class="Part" p:value="#{source.value}"/>', (user) => user.value],
    [
      'a call in an expression',
      '<bean id="user" class="Part" p:value="#{@source.describe()}"/>',
      (user) => user.value,
    ],
    ['a factory method', '<bean id="user" factory-bean="source" factory-method="describe"/>', (user) => user],
    ['a parent definition', '<bean id="user" parent="source"/>', (user) => user.value],
    [
      'the parent of an inner bean',
      '<bean id="user" class="Part"><property name="other"><bean parent="source"/></property></bean>',
      (user) => user.other.value,
    ],
    [
      'an inner bean in a list',
      '<bean id="user" class="Part"><property name="other"><list><bean class="Part" p:other-ref="source"/></list></property></bean>',
      (user) => user.other[0].other.value,
    ],
    ['a util:list', '<util:list id="user"><ref bean="source"/></util:list>', (user) => user[0].value],
    ['a property path', '<util:property-path id="user" path="source.value"/>', (user) => user],
  ])('reaches a bean through %s', async (_, fragment, valueOf) => {
    const app = await watched(SOURCE + fragment + KEPT);
    const kept = app.get('kept');
    expect(valueOf(app.get('user'))).toBe('one');
    expect(await app.edit('one', 'two')).toMatchObject({ ...NOTHING, rebuilt: ['source', 'user'] });
    expect(valueOf(app.get('user'))).toBe('two');
    expect(app.get('kept')).toBe(kept);
  });

  test('leaves alone what the bean itself holds', async () => {
    const app = await watched(`${KEPT}<bean id="user" class="Part" p:value="one" p:other-ref="kept"/>`);
    const kept = app.get('kept');
    await app.edit('one', 'two');
    expect(app.get('user').other).toBe(kept);
    expect(app.log).toEqual(['destroy user=one', 'init user=two']);
  });

  test('reaches a bean that names it in depends-on', async () => {
    const app = await watched(`<bean id="user" class="Part" depends-on="source"/>${SOURCE}`);
    await app.edit('one', 'two');
    expect(app.log).toEqual(['destroy user=', 'destroy source=one', 'init source=two', 'init user=']);
  });

  test('of an abstract parent reaches its grandchildren, but not a child that overrides it', async () => {
    const app = await watched(`
      <bean id="base" abstract="true" class="Part" p:value="one"/><bean id="middle" abstract="true" parent="base"/>
      <bean id="heir" parent="middle"/><bean id="own" parent="base" p:value="mine"/>`);
    expect(await app.edit('one', 'two')).toMatchObject({ ...NOTHING, rebuilt: ['heir'] });
  });

  test('rebuilds a cycle as a whole', async () => {
    const app = await watched(
      `<bean id="a" class="Part" p:value="one" p:other-ref="b"/><bean id="b" class="Part" p:other-ref="a"/>`,
    );
    const old = [app.get('a'), app.get('b')];
    await app.edit('one', 'two');
    expect(app.get('b').other).toBe(app.get('a'));
    expect(app.get('a').other).toBe(app.get('b'));
    expect(old.map((bean) => bean.destroyed)).toEqual([1, 1]);
  });

  test('reaches a singleton through the prototype that it holds', async () => {
    const app = await watched(`${SOURCE}
      <bean id="each" class="Part" scope="prototype" p:value="first" p:other-ref="source"/>
      <bean id="user" class="Part" p:other-ref="each"/>`);
    await app.edit('first', 'second');
    expect(app.get('user').other.value).toBe('second');
    await app.edit('"one"', '"two"');
    expect(app.get('user').other.other).toBe(app.get('source'));
  });

  test("reaches the holders of a FactoryBean's product", async () => {
    const classes = ({ Part }) => ({
      Maker: class extends Part {
        getObject = () => ({ made: this.value });
        getObjectType = () => Object;
      },
    });
    const app = await watched(
      '<bean id="maker" class="Maker" p:value="one"/><bean id="user" class="Part" p:other-ref="maker"/>',
      { classes },
    );
    await app.edit('one', 'two');
    expect(app.get('user').other).toEqual({ made: 'two' });
    expect(app.get('user').other).toBe(app.get('maker'));
  });

  test('destroys a lazy bean that was made, and makes none before it is needed', async () => {
    const app = await watched(`${SOURCE}
      <bean id="used" class="Part" lazy-init="true" p:other-ref="source"/>
      <bean id="unused" class="Part" lazy-init="true" p:other-ref="source"/>`);
    const used = app.get('used');
    await app.edit('one', 'two');
    expect(app.log).toEqual(['init used=', 'destroy used=', 'destroy source=one', 'init source=two']);
    expect(app.get('used')).not.toBe(used);
    expect(app.get('unused').other.value).toBe('two');
  });
});

describe('an edit of names', () => {
  test('adds and removes beans', async () => {
    const app = await watched(SOURCE + KEPT);
    expect(await app.edit('id="source"', 'id="other"')).toMatchObject({
      added: ['other'],
      rebuilt: [],
      removed: ['source'],
    });
    expect(app.log).toEqual(['destroy source=one', 'init other=one']);
    expect(app.context.containsBean('source')).toBe(false);
  });

  test('that turns an alias to another bean rebuilds its users alone', async () => {
    const app = await watched(
      `${SOURCE}${KEPT}<alias name="source" alias="s"/><bean id="user" class="Part" p:other-ref="s"/>`,
    );
    expect(await app.edit('name="source"', 'name="kept"')).toMatchObject({ ...NOTHING, rebuilt: ['user'] });
    expect(app.get('user').other).toBe(app.get('kept'));
  });

  test('rebuilds nothing for comments, descriptions, layout and order', async () => {
    const app = await watched(SOURCE + KEPT);
    const change = await app.rewrite(`<!-- why -->\n${KEPT}\n
      <bean class="Part" id="source"><description>It.</description><property name="value" value="one"/></bean>
      <bean id="marker" class="Part"/>`);
    expect(change).toMatchObject({ ...NOTHING, added: ['marker'] });
    expect(app.log).toEqual(['init marker=']);
  });
});

describe('autowiring', () => {
  const classes = ({ Part }) => ({
    Store: class extends Part {},
    One: [class extends Part {}, { properties: { store: 'Store' } }],
    All: [class extends Part {}, { properties: { stores: 'Store[]' } }],
    Built: [
      class {
        constructor(store) {
          this.store = store;
        }
      },
      { params: { store: 'Store' } },
    ],
  });
  const FIRST = '<bean id="first" class="Store"/>';

  test.each(['byType', 'byName'])('%s follows a candidate that comes and goes', async (mode) => {
    const app = await watched(`<bean id="user" class="One" autowire="${mode}"/>${KEPT}`, { classes });
    const store = '<bean id="store" class="Store"/>';
    expect(await app.append(store)).toMatchObject({ added: ['store'], rebuilt: ['user'] });
    expect(app.get('user').store).toBe(app.get('store'));
    expect(await app.edit(store, '')).toMatchObject({ removed: ['store'], rebuilt: ['user'] });
    expect(app.get('user').store).toBeUndefined();
  });

  test.each(['class="One" autowire="byType"', 'class="Built" autowire="constructor"'])(
    'of %s follows a new primary',
    async (user) => {
      const app = await watched(`<bean id="user" ${user}/>${FIRST}`, { classes });
      await expect(app.append('<bean id="second" class="Store"/>')).rejects.toMatchObject({
        code: 'ambiguous-bean',
      });
      expect(app.log).toEqual([]);
      expect(await app.edit('id="second"', 'id="second" primary="true"')).toMatchObject({
        rebuilt: ['user'],
      });
      expect(app.get('user').store).toBe(app.get('second'));
      expect(await app.append('<bean id="third" class="Store"/>')).toMatchObject({ rebuilt: [] });
    },
  );

  test('into a list follows its members and their order', async () => {
    const app = await watched(`<bean id="user" class="All" autowire="byType"/>${FIRST}`, { classes });
    const second = '<bean id="second" class="Store"/>';
    const names = () => app.get('user').stores.map(({ name }) => name);
    expect(await app.edit(FIRST, FIRST + second)).toMatchObject({ rebuilt: ['user'] });
    expect(await app.edit(FIRST + second, second + FIRST)).toMatchObject({ rebuilt: ['user'] });
    expect(names()).toEqual(['second', 'first']);
    await app.edit(FIRST, '');
    expect(names()).toEqual(['second']);
    expect(await app.append(KEPT)).toMatchObject({ rebuilt: [] });
  });
});

describe('a bean that another fetches', () => {
  const fetching =
    (method, fetch) =>
    ({ Part, Service }) => {
      class Source extends Part {}
      class Fetcher extends Service {
        setApplicationContext(context) {
          this.context = context;
        }
        async [method]() {
          await super[method]?.();
          this.other = await fetch(this.context, Source);
        }
      }
      return { Source, Fetcher };
    };
  const FRAGMENT = '<bean id="source" class="Source" p:value="one"/><bean id="user" class="Fetcher"/>';
  const ways = [
    ['by name', (context) => context.getBean('source')],
    ['by type', (context, type) => context.getBean(type)],
    ['after an await', (context) => nextTurn().then(() => context.getBeanAsync('source'))],
  ];

  describe.each(['afterPropertiesSet', 'afterSingletonsInstantiated', 'start', 'onApplicationEvent'])(
    'in %s',
    (method) => {
      test.each(ways)('%s is held by it', async (_, fetch) => {
        const app = await watched(FRAGMENT, { classes: fetching(method, fetch) });
        for (const [from, to] of [
          ['"one"', '"two"'],
          ['"two"', '"three"'],
        ]) {
          expect(await app.edit(from, to)).toMatchObject({ rebuilt: ['source', 'user'] });
          expect(app.get('user').other).toBe(app.get('source'));
        }
      });
    },
  );

  test('with all of its type is joined by a new one', async () => {
    const classes = fetching('afterPropertiesSet', (context, type) => context.getBeanNamesForType(type));
    const app = await watched(FRAGMENT, { classes });
    await app.append('<bean id="more" class="Source"/>');
    expect(app.get('user').other).toEqual(['source', 'more']);
  });

  test('in vain reaches it once it exists', async () => {
    const classes = fetching('afterPropertiesSet', (context) =>
      context.getBeanAsync('extra').catch(() => null),
    );
    const app = await watched(FRAGMENT, { classes });
    expect(await app.edit('one', 'two')).toMatchObject({ rebuilt: ['source'] });
    await app.append('<bean id="extra" class="Part"/>');
    expect(app.get('user').other).toBe(app.get('extra'));
  });

  test('later on is not held by it', async () => {
    const app = await watched(FRAGMENT, {
      classes: fetching('work', (context) => context.getBean('source')),
    });
    await app.get('user').work();
    expect(await app.edit('one', 'two')).toMatchObject({ rebuilt: ['source'] });
  });

  test('outlives it, and is stopped after it', async () => {
    const classes = fetching('start', (context) => context.getBean('source'));
    const app = await watched(
      '<bean id="user" class="Fetcher"/><bean id="source" class="Part" p:value="one"/>',
      { classes },
    );
    await app.edit('one', 'two');
    expect(app.log.slice(0, 3)).toEqual(['stop user=', 'destroy user=', 'destroy source=one']);
  });
});
