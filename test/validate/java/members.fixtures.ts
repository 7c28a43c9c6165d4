// Beans that are judged against their classes: constructors, setters, conversions and named methods.
import { contextFile, type Fixture, javaFiles } from './fixtures.js';

type Row = [name: string, xml: string, error?: string, says?: string];

function over(sources: string[], rows: Row[]): Fixture[] {
  return rows.map(([name, xml, error, says]) => ({
    name,
    files: { ...javaFiles(...sources), ...contextFile(xml) },
    ...(error && { error }),
    ...(says && { says }),
  }));
}

const bean = (type: string, content = '', attributes = '') =>
  `<bean class="PKG.${type}" ${attributes}>${content}</bean>`;
const set = (name: string, value: string) => `<property name="${name}" value="${value}"/>`;
const holding = (name: string, content: string) => `<property name="${name}">${content}</property>`;
const arg = (value: string, attributes = '') => `<constructor-arg value="${value}" ${attributes}/>`;
const innerArg = (type: string) => `<constructor-arg>${bean(type)}</constructor-arg>`;

const ENGINE = [
  'public interface Engine {}',
  'public class Diesel implements Engine {}',
  'public class Wheel {}',
];
const CALL = 'constructor-mismatch';
const VALUE = 'conversion-failed';
const PROPERTY = 'unknown-property';
const METHOD = 'unknown-method';

const FAULTY = (attributes: string) => bean('Pump', set('size', 'abc'), `id="pump" ${attributes}`);

const USED_LATER = over(
  [
    'public class Pump { public void setSize(int size) {} }',
    'public class Station { public void setPump(Pump pump) {} }',
    'public abstract class Lookup implements Runnable { public abstract Object next(); public void run() { next(); } }',
    `public class ByName implements Runnable, org.springframework.beans.factory.BeanFactoryAware {
      org.springframework.beans.factory.BeanFactory beans;
      public void setBeanFactory(org.springframework.beans.factory.BeanFactory beans) { this.beans = beans; }
      public void run() { beans.getBean("station"); }
    }`,
  ],
  [
    ['a faulty prototype that nothing uses', FAULTY('scope="prototype"')],
    [
      'a faulty lazy bean that only an unused one needs',
      FAULTY('lazy-init="true"') + bean('Station', '<property name="pump" ref="pump"/>', 'lazy-init="true"'),
    ],
    [
      'a faulty prototype behind a lookup method',
      FAULTY('scope="prototype"') + bean('Lookup', '<lookup-method name="next" bean="pump"/>', 'id="use"'),
      VALUE,
    ],
    [
      'a faulty lazy bean that one needs for which Java asks by name',
      FAULTY('lazy-init="true"') +
        bean('Station', '<property name="pump" ref="pump"/>', 'id="station" lazy-init="true"') +
        bean('ByName', '', 'id="use"'),
      VALUE,
    ],
  ],
);

const CLASSES = over(
  [
    ...ENGINE,
    'public abstract class Vehicle { public abstract Wheel spare(); }',
    'public class Garage { public static class Door {} public class Lamp {} }',
  ],
  [
    ['a misspelt class', bean('Deisel'), 'unknown-class', 'did you mean "PKG.Diesel"? ('],
    ['a misspelt package', '<bean class="PKGx.Diesel"/>', 'unknown-class', '"PKG.Diesel"'],
    [
      'a misspelt class of Spring',
      '<bean class="org.springframework.context.support.ResourceBundleMesageSource"/>',
      'unknown-class',
    ],
    ['a misspelt class of a lazy bean', bean('Deisel', '', 'lazy-init="true"')],
    [
      'the same with annotations on',
      `<context:annotation-config/>${bean('Deisel', '', 'lazy-init="true"')}`,
      'unknown-class',
    ],
    ['a nested class, in both spellings', bean('Garage$Door') + bean('Garage.Door')],
    ['a nested class that is missing', bean('Garage$Window'), 'unknown-class'],
    ['an inner class with its outer object', bean('Garage$Lamp', innerArg('Garage'))],
    ['an inner class without it', bean('Garage$Lamp'), CALL],
    ['an interface as a class', bean('Engine'), CALL, 'is an interface'],
    ['an abstract class', bean('Vehicle'), CALL, 'Vehicle.java:2'],
    ['an abstract class of an abstract bean', bean('Vehicle', '', 'abstract="true"')],
    [
      'a lookup method',
      bean('Wheel', '', 'id="w"') + bean('Vehicle', '<lookup-method name="spare" bean="w"/>'),
    ],
    [
      'a misspelt lookup method',
      bean('Wheel', '', 'id="w"') + bean('Vehicle', '<lookup-method name="spar" bean="w"/>'),
      METHOD,
    ],
    [
      '"&" before a plain bean',
      `${bean('Wheel', '', 'id="w"')}<util:list id="l"><ref bean="&amp;w"/></util:list>`,
      'not-a-factory',
    ],
  ],
);

const CONSTRUCTORS = over(
  [
    ...ENGINE,
    'public class Car { Car(Engine engine, int seats) {} public Car(String name, int seats, boolean isNew) {} }',
    'public record Plate(String text, int year) {}',
    'public class Van { public Van(Engine engine, int seats) {} }',
  ],
  [
    ['arguments in their order', bean('Car', innerArg('Diesel') + arg('4'))],
    ['arguments that their types put in order', bean('Car', arg('4') + innerArg('Diesel'))],
    [
      'arguments by name',
      bean('Car', arg('true', 'name="isNew"') + arg('4', 'name="seats"') + arg('a', 'name="name"')),
    ],
    [
      'arguments by index and type',
      bean('Car', arg('true', 'index="2"') + arg('4', 'type="int"') + arg('a')),
    ],
    ['a missing argument', bean('Car', innerArg('Diesel')), CALL, 'Car(Engine engine, int seats)'],
    ['an argument too many', bean('Wheel', arg('1')), CALL, 'Wheel()'],
    ['an index past the end', bean('Plate', arg('a') + arg('1', 'index="2"')), CALL],
    [
      'a misspelt argument',
      bean('Plate', arg('a', 'name="txet"') + arg('1', 'name="year"')),
      CALL,
      'did you mean "text"?',
    ],
    ['an argument of another type', bean('Plate', arg('a') + arg('1', 'type="long"')), CALL],
    ['a record', bean('Plate', arg('a') + arg('1999'))],
    ['text for a number in a constructor', bean('Plate', arg('a') + arg('abc')), VALUE, '"abc"'],
    ['a bean of the wrong type in a constructor', bean('Car', innerArg('Wheel') + arg('4')), VALUE],
    [
      'a constructor that is autowired in part',
      bean('Diesel') + bean('Car', arg('4', 'index="1"'), 'autowire="constructor"'),
    ],
    [
      'a number that autowiring cannot find',
      `<context:annotation-config/>${bean('Van', innerArg('Diesel'))}`,
      CALL,
      '"seats"',
    ],
    [
      'a lone constructor with annotations on',
      `<context:annotation-config/>${bean('Diesel')}${bean('Van', arg('4', 'index="1"'))}`,
    ],
    ['a lone constructor with annotations off', bean('Diesel') + bean('Van', arg('4', 'index="1"')), CALL],
  ],
);

const car = (content: string) => bean('Car', content);
const SETTERS = over(
  [
    ...ENGINE,
    'public enum Fuel { PETROL, GAS }',
    'public class Plate { public Plate(String text) {} }',
    'public class Paint {}',
    'public class PaintEditor extends java.beans.PropertyEditorSupport { public void setAsText(String text) { setValue(new Paint()); } }',
    'public class Base<T> { public void setPart(T part) {} public void setParts(java.util.List<T> parts) {} }',
    `import java.util.*;
    public class Car extends Base<Engine> {
      private int doors;
      public void setDoorCount(int doors) { this.doors = doors; }
      public void setSeats(byte seats) {}
      public void setPrice(Double price) {}
      public void setNew(boolean isNew) {}
      public void setGrade(char grade) {}
      public Car setURL(String url) { return this; }
      void setSecret(String secret) {}
      public void setFuel(Fuel fuel) {}
      public void setKind(Class<?> kind) {}
      public void setGears(int[] gears) {}
      public void setLimits(Map<Fuel, Integer> limits) {}
      public void setEngine(Engine engine) {}
      public void setPlate(Plate plate) {}
      public void setPaint(Paint paint) {}
      public Car getTrailer() { return this; }
    }`,
  ],
  [
    [
      'values of every simple kind',
      car(
        set('seats', '0x7f') +
          set('price', '') +
          set('new', 'yes') +
          set('grade', 'a') +
          set('fuel', ' GAS '),
      ),
    ],
    ['a setter in capitals that returns its object', car(set('URL', 'a'))],
    ['such a property in small letters', car(set('url', 'a')), PROPERTY, 'did you mean "URL"?'],
    ['a misspelt property', car(set('saets', '4')), PROPERTY, 'did you mean "seats"? ('],
    ['a renamed setter', car(set('doors', '4')), PROPERTY, '"doorCount"'],
    ['a setter that is not public', car(set('secret', 'a')), PROPERTY, 'not public'],
    ['a path', car(set('trailer.seats', '4'))],
    ['a path with a misspelt start', car(set('trailr.seats', '4')), PROPERTY],
    ['a path with a misspelt end', car(set('trailer.seat', '4')), PROPERTY],
    ['text for a number', car(set('doorCount', 'abc')), VALUE, 'Car.java:5'],
    ['a number out of range', car(set('seats', '128')), VALUE],
    ['no text for a primitive', car(set('seats', '')), VALUE],
    ['null for a primitive', car(holding('seats', '<null/>')), VALUE],
    ['a misspelt boolean', car(set('new', 'ture')), VALUE],
    ['two letters for a char', car(set('grade', 'ab')), VALUE],
    ['a misspelt enum constant', car(set('fuel', 'PETORL')), VALUE, 'did you mean "PETROL"?'],
    ['a typed value', car(holding('fuel', '<value type="PKG.Fuel">GAS</value>'))],
    ['a wrong typed value', car(holding('fuel', '<value type="PKG.Fuel">OIL</value>')), VALUE],
    ['a class as a value', car(set('kind', 'PKG.Diesel[]'))],
    ['a misspelt class as a value', car(set('kind', 'PKG.Diesl')), 'unknown-class'],
    ['an array as text', car(set('gears', '1, 2'))],
    [
      'a wrong element of an array',
      car(holding('gears', '<list><value>1</value><value>x</value></list>')),
      VALUE,
    ],
    ['a wrong key of a map', car(holding('limits', '<map><entry key="OIL" value="1"/></map>')), VALUE],
    ['text for a constructor and for an editor', car(set('plate', 'a') + set('paint', 'red'))],
    [
      'a value in place of a reference',
      bean('Diesel', '', 'id="d"') + car(set('engine', 'd')),
      VALUE,
      'ref="d"',
    ],
    [
      'a bean of the wrong type',
      bean('Wheel', '', 'id="w"') + car('<property name="engine" ref="w"/>'),
      VALUE,
      'the bean "w"',
    ],
    ['a list for one bean', car(holding('engine', `<list>${bean('Diesel')}</list>`)), VALUE],
    ['one bean for a list', car(holding('parts', bean('Diesel')))],
    [
      'a wrong element of an inherited generic list',
      car(holding('parts', `<list>${bean('Wheel')}</list>`)),
      VALUE,
    ],
    [
      'a wrong property that a parent gives',
      `<bean id="p" abstract="true">${set('saets', '4')}</bean>${bean('Car', '', 'parent="p"')}`,
      PROPERTY,
    ],
    [
      'a misspelt property of a class of Spring',
      `<bean class="org.springframework.context.support.ResourceBundleMessageSource">${set('basenam', 'a')}</bean>`,
      PROPERTY,
    ],
    [
      'what the task namespace defines',
      '<task:executor id="e" pool-size="1-2" queue-capacity="5" rejection-policy="ABORT"/>',
    ],
  ],
);

const WORKS = bean('Works', '', 'id="works"');
const engineOf = (content: string) => bean('Works', holding('engine', content));
const invoking = (content: string) =>
  `<bean class="org.springframework.beans.factory.config.MethodInvokingFactoryBean">${content}</bean>`;
const scheduled = (method: string) =>
  `${WORKS}<task:scheduled-tasks><task:scheduled ref="works" method="${method}" fixed-rate="9999"/></task:scheduled-tasks>`;
const advice = (method: string) =>
  `${WORKS}${bean('Wheel')}<aop:config><aop:aspect ref="works"><aop:before method="${method}" pointcut="execution(* nothing())"/></aop:aspect></aop:config>`;
const METHODS = over(
  [
    ...ENGINE,
    'public class Hybrid extends Wheel implements Engine {}',
    `public class WheelFactory implements org.springframework.beans.factory.FactoryBean<Wheel> {
      public Wheel getObject() { return new Wheel(); }
      public Class<?> getObjectType() { return Wheel.class; }
      public boolean isSingleton() { return true; }
    }`,
    `public class Works {
      public static final int LIMIT = 4;
      public static Works create(int size) { return new Works(); }
      public static Wheel hybrid() { return new Hybrid(); }
      public Engine build() { return new Diesel(); }
      public int getOutput() { return 1; }
      public void setEngine(Engine engine) {}
      public void setWheel(Wheel wheel) {}
      public void setDiesel(Diesel diesel) {}
      public void setSize(int size) {}
      public void report() {}
      private void prepare() {}
      void shutDown(boolean isForced) {}
    }`,
  ],
  [
    ['a static factory method', bean('Works', arg('1'), 'factory-method="create"')],
    [
      'a misspelt factory method',
      bean('Works', arg('1'), 'factory-method="craete"'),
      METHOD,
      'did you mean "create"?',
    ],
    ['a factory method without its argument', bean('Works', '', 'factory-method="create"'), CALL],
    [
      'an instance method as a static one',
      bean('Works', '', 'factory-method="build"'),
      METHOD,
      'no static method',
    ],
    ['a factory bean', WORKS + engineOf('<bean factory-bean="works" factory-method="build"/>')],
    [
      'a misspelt method of a factory bean',
      `${WORKS}<bean factory-bean="works" factory-method="biuld"/>`,
      METHOD,
    ],
    ['a factory method that gives a subtype', engineOf(bean('Works', '', 'factory-method="hybrid"'))],
    ['the product of a FactoryBean', bean('Works', holding('wheel', bean('WheelFactory')))],
    ['a product of the wrong type', bean('Works', holding('diesel', bean('WheelFactory'))), VALUE],
    ['callbacks that are not public', bean('Works', '', 'init-method="prepare" destroy-method="shutDown"')],
    ['a missing init method', bean('Works', '', 'init-method="begin"'), METHOD],
    ['an init method with a parameter', bean('Works', '', 'init-method="setSize"'), METHOD],
    ['a missing destroy method', bean('Works', '', 'destroy-method="close"'), METHOD],
    [
      'a missing destroy method of a prototype',
      bean('Works', '', 'id="w" scope="prototype" destroy-method="close"') +
        '<util:list id="l"><ref bean="w"/></util:list>',
    ],
    ['a constant', '<util:constant id="c" static-field="PKG.Works.LIMIT"/>'],
    ['a misspelt constant', '<util:constant id="c" static-field="PKG.Works.LIMT"/>', PROPERTY, '"LIMIT"'],
    [
      'a constant of a misspelt class',
      '<util:constant id="c" static-field="PKG.Wroks.LIMIT"/>',
      'unknown-class',
    ],
    [
      'members in expressions',
      WORKS + bean('Works', set('size', '#{T(PKG.Works).LIMIT + works.output + works.getOutput()}')),
    ],
    ['a misspelt constant in an expression', bean('Works', set('size', '#{T(PKG.Works).LIMT}')), PROPERTY],
    ['a misspelt property in an expression', WORKS + bean('Works', set('size', '#{works.outptu}')), PROPERTY],
    ['a method that is invoked', invoking(set('staticMethod', 'PKG.Works.hybrid'))],
    [
      'a misspelt method that is invoked',
      WORKS + invoking(`<property name="targetObject" ref="works"/>${set('targetMethod', 'reprot')}`),
      METHOD,
    ],
    ['a scheduled method', scheduled('report')],
    ['a scheduled method that is not public', scheduled('prepare'), METHOD],
    ['an advice method', advice('report')],
    ['a misspelt advice method', advice('reprot'), METHOD],
  ],
);

export const FIXTURES = [...USED_LATER, ...CLASSES, ...CONSTRUCTORS, ...SETTERS, ...METHODS];
