import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { ROOT, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

let failing;
const events = [];

class Part {
  size = 0;
  sizes = [0];
  other;
  constructor(first, second) {
    if (failing === 'new') throw new Error('no');
    Object.assign(this, { first, second, isByResolver: /resolveBean/.test(new Error().stack) });
  }
  setLabel(label) {
    if (failing === 'set') throw new Error('no');
    this.label = label;
  }
  init() {
    events.push('init');
    if (failing === 'init') throw new Error('no');
    return failing === 'wait' ? Promise.resolve() : undefined;
  }
  end() {
    events.push('end');
  }
}

const FRAGMENT = `<bean id="one" class="Part"/>
  <bean id="leaf" class="Part" scope="prototype" p:label="leaf" init-method="init"/>
  <bean id="root" class="Part" scope="prototype" p:size="7" p:sizes="1,2">
    <constructor-arg index="1" ref="one"/><constructor-arg ref="leaf"/>
    <property name="other"><bean class="Part" p:size="8"/></property>
  </bean>`;

async function warmedUp(fragment = FRAGMENT, name = 'root') {
  failing = undefined;
  const context = await load(fragment, { classes: registry({ Part }) });
  for (let time = 0; time < 4; time++) context.getBean(name);
  events.length = 0;
  return context;
}

describe('a prototype that has been made before', () => {
  it('is made by its resolver, and shares only its singletons', async () => {
    const context = await warmedUp();
    const [a, b] = [context.getBean('root'), context.getBean('root')];
    expect(a).toMatchObject({
      isByResolver: true,
      size: 7,
      sizes: [1, 2],
      first: { label: 'leaf' },
      other: { size: 8 },
    });
    expect(a.second).toBe(context.getBean('one'));
    for (const part of ['first', 'other', 'sizes']) expect(a[part]).not.toBe(b[part]);
    expect(events).toEqual(['init', 'init']);
  });

  it.each(['new', 'set', 'init'])('fails in %s as the first one would', async (step) => {
    const context = await warmedUp();
    const fresh = await load(FRAGMENT, { classes: registry({ Part }) });
    failing = step;
    const [quick, first] = [
      await failureOf(() => context.getBean('root')),
      await failureOf(() => fresh.getBean('root')),
    ];
    const essence = ({ code, summary, path, location, cause }) => [
      code,
      summary,
      path,
      location.line,
      location.column,
      cause,
    ];
    expect(essence(quick)).toEqual(essence(first));
  });

  it('is still waited for if its init method has begun to return a promise', async () => {
    const context = await warmedUp();
    failing = 'wait';
    expect(await failureOf(() => context.getBean('root'))).toMatchObject({
      code: 'async-bean',
      path: ['root', 'leaf'],
    });
    expect(await context.getBeanAsync('root')).toBeInstanceOf(Part);
  });

  it('evaluates its expressions each time', async () => {
    const context = await warmedUp(
      '<bean id="one" class="Part"/><bean id="root" class="Part" scope="prototype" p:size="#{one.size}"/>',
    );
    context.getBean('one').size = 5;
    expect(context.getBean('root').size).toBe(5);
  });

  it('follows a change of a definition, an alias or the post-processors', async () => {
    const context = await warmedUp(`${FRAGMENT}<alias name="root" alias="it"/>`, 'it');
    context.registerBeanDefinition('one', { beanClass: Date });
    expect(context.getBean('it').second).toBeInstanceOf(Date);

    const definition = context.getBeanDefinition('leaf');
    for (const label of ['a', 'b', 'c', 'd']) {
      definition.propertyValues[0].value = { kind: 'text', text: label };
      expect(context.getBean('it').first.label).toBe(label);
    }
    context.registerAlias('one', 'it');
    expect(context.getBean('it')).toBeInstanceOf(Date);
  });

  it('meets a post-processor that is added later', async () => {
    const context = await warmedUp();
    context.getBeanFactory().addBeanPostProcessor({ postProcessAfterInitialization: (_, name) => name });
    expect(context.getBean('root')).toBe('root');
  });

  it('is not made once the context has closed', async () => {
    const context = await warmedUp();
    context.getBean('one');
    await context.close();
    for (const name of ['root', 'one']) expect(() => context.getBean(name)).toThrow('closed');
  });

  it('needs no generated code, and no name becomes code', async () => {
    const odd = `a'];throw 1;//`.replace(']', '');
    const cwd = project({
      'main.xml': beans(`<bean id="leaf" class="Part" scope="prototype"/>
        <bean id="${odd}" class="Part" scope="prototype" c:_0-ref="leaf"><property name="a'b" value="\`;"/></bean>`),
      'main.mjs': `import { ClassRegistry, loadContext } from ${JSON.stringify(`${ROOT}/dist/index.js`)};
        class Part { "a'b"; constructor(first) { this.first = first; this.way = /resolveBean/.test(new Error().stack); } }
        const context = await loadContext('main.xml', { classes: new ClassRegistry().register('Part', Part) });
        const [, , , bean] = [1, 2, 3, 4].map(() => context.getBean(${JSON.stringify(odd)}));
        console.log(bean.way, bean.first.way, bean["a'b"]);`,
    });
    expect(await succeed('node', ['main.mjs'], { cwd })).toBe('true true `;\n');
    const flag = '--disallow-code-generation-from-strings';
    expect(await succeed('node', [flag, 'main.mjs'], { cwd })).toBe('false false `;\n');
  });
});

describe('a request-scoped bean that has been made before', () => {
  it('is made by its resolver once for each request, and destroyed with it', async () => {
    failing = undefined;
    const fragment = `<bean id="leaf" class="Part" scope="request" destroy-method="end"/>
      <bean id="root" class="Part" scope="request" c:_0-ref="leaf"/>`;
    const context = await load(fragment, { classes: registry({ Part }) });
    const request = () =>
      context.runInScope('request', () => ['root', 'root', 'leaf'].map((name) => context.getBean(name)));
    await request();
    const [earlier] = await request();
    events.length = 0;
    const [root, again, leaf] = await request();
    expect(root.isByResolver).toBe(true);
    expect([root === again, root.first === leaf, root === earlier]).toEqual([true, true, false]);
    expect(events).toEqual(['end']);
    expect(await failureOf(() => context.getBean('root'))).toMatchObject({ code: 'inactive-scope' });
  });
});

describe('a lookup by class that has been done before', () => {
  it('sees a bean that is added later', async () => {
    const context = await warmedUp('<bean id="one" class="Part"/>', Part);
    context.registerSingleton('two', new Part());
    expect(await failureOf(() => context.getBean(Part))).toMatchObject({ code: 'ambiguous-bean' });
  });
});
