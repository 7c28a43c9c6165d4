// What Spring does, where the conformance kit has no class to ask it with.
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans, project } from '../support/project.js';

describe('a property whose second letter is a capital', () => {
  class Grid {
    #step = 0;
    getxStep() {
      return this.#step;
    }
    setxStep(step) {
      this.#step = step;
    }
  }
  const classes = registry({ Grid });

  test('is set, converted and read through the accessors that JavaBeans names', async () => {
    const context = await load(
      `<bean id="grid" class="Grid" p:xStep="4"/>
       <util:property-path id="path" path="grid.xStep"/>
       <util:list id="expression"><value>#{grid.xStep}</value></util:list>`,
      { classes },
    );
    expect([context.getBean('path'), context.getBean('expression')]).toEqual([4, [4]]);
  });

  test('is autowired by name', async () => {
    const xml = '<bean id="xStep" class="Object"/><bean id="grid" class="Grid" autowire="byName"/>';
    class Untyped {
      setxStep(step) {
        this.step = step;
      }
    }
    const context = await load(xml, { classes: registry({ Grid: Untyped }) });
    expect(context.getBean('grid').step).toBe(context.getBean('xStep'));
  });
});

describe('a collection in a cycle', () => {
  class Item {
    all;
    count() {
      return this.all.length;
    }
  }
  const cycle = (more = '') => `
    <util:list id="all"><ref bean="item"/></util:list>
    <bean id="item" class="Item" p:all-ref="all" ${more}/>`;

  test('is shared with the item that refers back to it', async () => {
    const context = await load(cycle(), {
      classes: registry({ Item: [Item, { properties: { all: 'Item[]' } }] }),
    });
    context.getBean('all').push('more');
    expect([...context.getBean('item').all]).toEqual([context.getBean('item'), 'more']);
  });

  test('is an error, and not empty, if the item reads it too early', async () => {
    const error = await failureOf(load(cycle('init-method="count"'), { classes: registry({ Item }) }));
    expect(error.message).toContain('a list in a cycle is used while its own items are being made');
  });
});

test('a LazyInitTargetSource takes the class of its proxy from targetClass', async () => {
  let made = 0;
  class Station {
    static open() {
      made++;
      return new Station();
    }
    name() {
      return 'Summit';
    }
  }
  const context = await load(
    `<bean id="real" class="Station" factory-method="open" lazy-init="true"/>
     <bean id="station" class="org.springframework.aop.framework.ProxyFactoryBean">
       <property name="targetSource">
         <bean class="org.springframework.aop.target.LazyInitTargetSource" p:targetBeanName="real" p:targetClass="Station"/>
       </property>
     </bean>`,
    { classes: registry({ Station }) },
  );
  expect(context.getBean(Station)).toBeInstanceOf(Station);
  expect(made).toBe(0);
  expect(context.getBean('station').name()).toBe('Summit');
});

describe('a CronTrigger', () => {
  const trigger = (zone) =>
    load(
      `<bean id="nine" class="org.springframework.scheduling.support.CronTrigger" c:_0="0 0 9 * * *" c:_1="${zone}"/>`,
    );

  test.each([
    ["#{T(java.util.TimeZone).getTimeZone('Asia/Tokyo')}", '2031-02-04T00:00:00Z'],
    ['GMT+08:00', '2031-02-04T01:00:00Z'],
    ['-03:30', '2031-02-03T12:30:00Z'],
    ['Z', '2031-02-04T09:00:00Z'],
  ])('takes the zone %s', async (zone, expected) => {
    const times = {
      lastCompletion: () => new Date('2031-02-03T12:00:00Z'),
      lastScheduledExecution: () => null,
    };
    expect((await trigger(zone)).getBean('nine').nextExecution(times)).toEqual(new Date(expected));
  });

  test('refuses an offset that no zone has', async () => {
    expect((await failureOf(trigger('GMT+25'))).message).toContain('there is no time zone "GMT+25"');
  });
});

describe('text that becomes a RegExp', () => {
  const regExpOf = async (pattern) => {
    const value = `<value type="java.util.regex.Pattern"><![CDATA[${pattern}]]></value>`;
    return (await load(`<util:list id="all">${value}</util:list>`)).getBean('all')[0];
  };

  test.each([
    [String.raw`\A\p{L}+\z`, 'Zoë', 'p{L}'],
    [String.raw`^[a-z&&[^aeiou]]+$`, 'xyz', 'abc'],
    [String.raw`^[^\p{Punct}\h]+$`, 'ab', 'a b'],
  ])("has Java's meaning: %s", async (pattern, matching, other) => {
    const regExp = await regExpOf(pattern);
    expect([regExp.test(matching), regExp.test(other)]).toEqual([true, false]);
  });

  test.each([String.raw`^(?<n>\d{2,})\.[\w-]+\1$`, '[^]*x', String.raw`[[\]]`])(
    'stays as written: %s',
    async (pattern) => {
      expect((await regExpOf(pattern)).source).toBe(pattern);
    },
  );
});

describe("properties in Java's XML format", () => {
  const file = (body) => `<?xml version="1.0"?>\n<properties>\n${body}\n</properties>\n`;

  test('are a property source, in the encoding that the file states', async () => {
    const text =
      '<?xml version="1.0" encoding="ISO-8859-1"?><properties><entry key="city">Köln</entry></properties>';
    const context = await load('<x:property-source location="classpath:app.xml"/>', {
      files: { 'app.xml': Buffer.from(text, 'latin1') },
    });
    expect(context.getEnvironment().getProperty('city')).toBe('Köln');
  });

  test.each([
    ['<entry name="a">1</entry>', 3, 1],
    ['<entry key="a">1<b/></entry>', 3, 17],
    ['<entry key="a">1', 4, 1],
    ['<entry key="db.password">hunter&two</entry>', 3, 26],
  ])('are refused where they are malformed: %s', async (body, line, column) => {
    const error = await failureOf(
      load('<util:properties id="p" location="classpath:app.xml"/>', { files: { 'app.xml': file(body) } }),
    );
    expect(error).toMatchObject({ code: 'invalid-document', location: { line, column } });
    expect(error.message).not.toContain('hunter');
  });
});

describe("an expression in a secret's value", () => {
  const files = { 'app.properties': 'db.password=hunter#{1+1}\ndb.size=#{1+1}\ndb.url=db://${db.password}' };
  const placeholders = '<context:property-placeholder location="classpath:app.properties"/>';
  const warningsOf = async (xml) => {
    const warnings = [];
    const context = await load(xml, { files, onWarning: (warning) => warnings.push(warning) });
    return { db: context.getBean('db'), warnings };
  };

  test.each([
    `${placeholders}<bean id="db" class="Object" p:password="\${db.password}" p:again="\${db.password}"/>`,
    `${placeholders}<bean id="db" class="Object" p:url="\${db.url}"/>`,
    '<context:property-override location="classpath:app.properties"/><bean id="db" class="Object"/>',
  ])('is evaluated, with one warning that hides the secret: %s', async (xml) => {
    const { db, warnings } = await warningsOf(xml);
    expect(JSON.stringify(db)).toContain('hunter2');
    const { diagnostics } = await validate(join(project({ 'main.xml': beans(xml), ...files }), 'main.xml'));
    for (const reported of [warnings, diagnostics]) {
      expect(reported.filter(({ code }) => code !== 'unresolved-placeholder')).toMatchObject([
        { code: 'evaluated-secret', severity: 'warning' },
      ]);
      expect(JSON.stringify(reported)).not.toContain('hunter');
    }
  });

  test('is no cause for a warning in a default, for another key, or when the value is read as it is', async () => {
    const { db, warnings } = await warningsOf(`${placeholders}
      <util:properties id="all" location="classpath:app.properties"/>
      <bean id="db" class="Object" p:size="\${db.size}" p:token="\${api.token:#{null}}" p:password="#{all['db.password']}"/>`);
    expect({ ...db }).toEqual({ size: 2, token: null, password: 'hunter#{1+1}' });
    expect(warnings).toEqual([]);
  });
});
