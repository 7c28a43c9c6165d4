import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { project } from '../support/project.js';

class Node {
  value;
}

describe('post-processors', () => {
  test("run in Spring's order: the registry's, then by priority, by order, and the rest", async () => {
    const log = [];
    class Plain {
      setBeanName(name) {
        this.name = name;
      }
      async postProcessBeanFactory() {
        await sleep(1);
        log.push(this.name);
      }
    }
    class Ordered extends Plain {
      order = 0;
      getOrder() {
        return this.order;
      }
    }
    class Priority extends Ordered {
      isPriorityOrdered() {
        return true;
      }
    }
    class Adder extends Plain {
      postProcessBeanDefinitionRegistry(definitions) {
        log.push(`registry ${this.name}`);
        if (this.name === 'adder') definitions.registerBeanDefinition('added', { beanClassName: 'Adder' });
      }
    }
    await load(
      `<bean id="plain" class="Plain"/><bean id="late" class="Ordered" p:order="2"/>
       <bean id="early" class="Ordered" p:order="1"/><bean id="priority" class="Priority" p:order="9"/>
       <bean id="adder" class="Adder"/>`,
      { classes: registry({ Plain, Ordered, Priority, Adder }) },
    );
    expect(log).toEqual([
      'registry adder',
      'registry added',
      'adder',
      'added',
      'priority',
      'early',
      'late',
      'plain',
    ]);
  });

  test('may supply a bean, veto or change its properties, and see it destroyed', async () => {
    const destroyed = [];
    class Meddler {
      postProcessBeforeInstantiation(type, name) {
        return name === 'supplied' ? { madeFor: type } : null;
      }
      postProcessAfterInstantiation(bean, name) {
        return name !== 'vetoed';
      }
      postProcessProperties(properties) {
        return [...properties, { name: 'value', value: { kind: 'text', text: 'changed' } }];
      }
      postProcessBeforeDestruction(bean, name) {
        destroyed.push(name);
      }
    }
    const context = await load(
      `<bean class="Meddler"/><bean id="supplied" class="Node"/><bean id="vetoed" class="Node" p:value="1"/>
       <bean id="changed" class="Node"/>`,
      { classes: registry({ Meddler, Node }) },
    );
    expect(context.getBean('supplied')).toEqual({ madeFor: Node });
    expect(context.getBean('vetoed').value).toBeUndefined();
    expect(context.getBean('changed').value).toBe('changed');
    await context.close();
    expect(destroyed).toEqual(['changed', 'vetoed']);
  });
});

test('an event reaches each listener in order, and publishEvent tells when they are done', async () => {
  const log = [];
  class Listener {
    order = 0;
    getOrder() {
      return this.order;
    }
    async onApplicationEvent(event) {
      if (event !== 'ping') return;
      await sleep(3 - this.order);
      log.push(this.order);
    }
  }
  const context = await load(
    '<bean class="Listener" p:order="2"/><bean class="Listener" p:order="1" lazy-init="true"/>',
    {
      classes: registry({ Listener }),
    },
  );
  context.addApplicationListener((event) => log.push(event));
  await context.publishEvent('ping');
  expect(log).toEqual([1, 2, 'ping']);
});

test('an initializer can add a property source and a profile before any file is read', async () => {
  const context = await load(
    '<context:property-placeholder/><beans profile="dev"><bean id="a" class="Node" p:value="${key}"/></beans>',
    {
      classes: registry({ Node }),
      properties: { key: 'system' },
      initializers: [
        async (early) => {
          await sleep(1);
          const environment = early.getEnvironment();
          environment.addActiveProfile('dev');
          environment
            .getPropertySources()
            .addFirst({ name: 'vault', getProperty: (key) => ({ key: 'vault' })[key] });
        },
      ],
    },
  );
  expect(context.getBean('a').value).toBe('vault');
});

describe('converters', () => {
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
  }
  class Till {}
  class ToMoney {
    convert(text) {
      if (!text.startsWith('$')) throw new Error('no currency');
      return new Money(Number(text.slice(1)) * 100);
    }
  }
  class OwnService {
    canConvert(source, target) {
      return source === String && target === Money;
    }
    convert(text) {
      return new ToMoney().convert(text);
    }
  }
  class MoneyEditor {
    setAsText(text) {
      this.money = new ToMoney().convert(text);
    }
    getValue() {
      return this.money;
    }
  }
  const classes = registry({
    Money,
    OwnService,
    MoneyEditor,
    Till: [Till, { properties: { floats: 'Money[]', size: 'int' } }],
    ToMoney: [ToMoney, { methods: { convert: { params: { text: 'string' }, returns: 'Money' } } }],
  });
  const till = (amount) =>
    `<bean id="till" class="Till" p:size="3"><property name="floats"><list><value>${amount}</value></list></property></bean>`;

  test.each([
    `<bean id="conversionService" class="org.springframework.context.support.ConversionServiceFactoryBean">
       <property name="converters"><set><bean class="ToMoney"/></set></property></bean>`,
    '<bean id="conversionService" class="OwnService"/>',
    `<bean class="org.springframework.beans.factory.config.CustomEditorConfigurer">
       <property name="customEditors"><map><entry key="Money" value="MoneyEditor"/></map></property></bean>`,
  ])('come from %s', async (service) => {
    const context = await load(till('$2') + service, { classes });
    expect(context.getBean('till')).toEqual({ size: 3, floats: [new Money(200)] });
    const error = await failureOf(load(till('2') + service, { classes }));
    expect(error).toMatchObject({
      code: 'conversion-failed',
      location: { line: 2 },
      cause: { message: 'no currency' },
    });
  });
});

test("a user's namespace has a handler and a schema", async () => {
  const schema = `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:shop">
    <xsd:element name="node"><xsd:complexType>
      <xsd:attribute name="id" type="xsd:string"/><xsd:attribute name="size" type="xsd:int"/>
    </xsd:complexType></xsd:element></xsd:schema>`;
  const handler = {
    namespace: 'urn:shop',
    schema: join(project({ 'shop.xsd': schema }), 'shop.xsd'),
    parse(element) {
      const size = element.attributes.find(({ name }) => name === 'size');
      return {
        beanClass: Node,
        propertyValues: [{ name: 'value', value: { kind: 'text', text: size.value, type: 'int' } }],
      };
    },
  };
  const node = (size) =>
    load(`<s:node xmlns:s="urn:shop" id="n" size="${size}"/>`, { namespaces: [handler] });
  expect((await node(3)).getBean('n').value).toBe(3);
  expect(await failureOf(node('big'))).toMatchObject({
    code: 'invalid-document',
    location: { line: 2, column: 35 },
  });
});

test('the default messageSource gives way to one that a post-processor registers', async () => {
  const postProcessBeanFactory = (factory) =>
    factory.registerSingleton('messageSource', { getMessage: () => 'found' });
  const initializers = [(context) => context.addBeanFactoryPostProcessor({ postProcessBeanFactory })];
  expect((await load('', { initializers })).getMessage('any')).toBe('found');
  expect((await load('')).getBean('messageSource').getMessage('any', [1], 'only {0}', 'en')).toBe('only 1');
});
