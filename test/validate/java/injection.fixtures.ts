// The beans that scans and configuration classes define, and what is injected into beans.
import { contextFile, type Fixture, javaFiles } from './fixtures.js';

type Verdict = [error?: string, says?: string];

const IMPORTS = [
  'java.lang.annotation',
  'java.util',
  'org.springframework.beans.factory',
  'org.springframework.beans.factory.annotation',
  'org.springframework.beans.factory.config',
  'org.springframework.context',
  'org.springframework.context.annotation',
  'org.springframework.stereotype',
]
  .map((name) => `import ${name}.*;`)
  .join(' ');

function fixture(name: string, sources: string[], xml: string, ...[error, says]: Verdict): Fixture {
  const files = { ...javaFiles(...sources.map((each) => `${IMPORTS}\n${each}`)), ...contextFile(xml) };
  return { name, files, ...(error && { error }), ...(says && { says }) };
}

function withResource(base: Fixture, name: string, text: string): Fixture {
  return { ...base, files: { ...base.files, [`src/main/resources/${name}`]: text } };
}

const SCAN = '<context:component-scan base-package="PKG"/>';
const CONFIG = '<context:annotation-config/>';
const MISSING = 'no-such-bean';
const AMBIGUOUS = 'ambiguous-bean';
const ENGINE = 'public interface Engine {}';
const PLAIN_DIESEL = 'public class Diesel implements Engine {}';
const ONE = [ENGINE, `@Service ${PLAIN_DIESEL}`];
const PETROL = '@Component public class Petrol implements Engine {}';
const TWO = [...ONE, PETROL];

const car = (members: string) => `@Component public class Car { ${members} }`;
// Debian's Spring can't subclass a @Configuration on Java 17. It reads a component's @Bean methods alike.
const config = (members: string, annotations = '') =>
  `@Component ${annotations} public class Setup { ${members} }`;
const uses = (name: string) => `<bean class="java.util.ArrayList" depends-on="${name}"/>`;
const filtered = (kind: string, type: string, expression: string) =>
  `<context:component-scan base-package="PKG"><context:${kind}-filter type="${type}" expression="${expression}"/></context:component-scan>`;
const NEEDS_ENGINE = car('@Autowired Engine engine;');

const SCANS = [
  fixture('a reference to a component', ONE, SCAN + uses('diesel')),
  fixture('a misspelt reference beside a scan', ONE, SCAN + uses('deisel'), MISSING, 'did you mean "diesel"'),
  fixture(
    'a nested component',
    ['public class Outer { @Component public static class Inner {} }'],
    SCAN + uses('outer.Inner'),
  ),
  fixture(
    'a composed stereotype with a name',
    [
      '@Retention(RetentionPolicy.RUNTIME) @Component public @interface Part { String value(); }',
      '@Part("front") public class Wheel {}',
    ],
    SCAN + uses('front'),
  ),
  fixture(
    'two components with one name',
    ['@Component("same") public class A {}', '@Service("same") public class B {}'],
    SCAN,
    'duplicate-name',
  ),
  fixture(
    'a bean of XML replaces a component',
    [...ONE, NEEDS_ENGINE],
    `${SCAN}<bean id="diesel" class="PKG.Diesel"/>`,
  ),
  fixture(
    'an excluded component',
    [...ONE, NEEDS_ENGINE],
    filtered('exclude', 'annotation', 'org.springframework.stereotype.Service'),
    MISSING,
  ),
  fixture(
    'an included class',
    [ENGINE, PLAIN_DIESEL, NEEDS_ENGINE],
    filtered('include', 'assignable', 'PKG.Engine'),
  ),
  fixture(
    'a component of another profile',
    [ENGINE, `@Service @Profile("test") ${PLAIN_DIESEL}`, NEEDS_ENGINE],
    SCAN,
    MISSING,
  ),
  fixture('a missing @DependsOn', [...ONE, `@DependsOn("die" + "sle") ${car('')}`], SCAN, MISSING),
  fixture(
    'a scoped proxy',
    [
      ENGINE,
      `@Service @org.springframework.context.annotation.Scope(value = "prototype", proxyMode = ScopedProxyMode.INTERFACES) ${PLAIN_DIESEL}`,
      NEEDS_ENGINE,
    ],
    SCAN,
  ),
  fixture(
    'a component with two constructors',
    [...ONE, car('Car(Engine a) {} Car(Engine a, Engine b) {}')],
    SCAN,
    'constructor-mismatch',
  ),
];

const DIESEL_BEAN = '@Bean(name = {"main", "spare"}) Engine engine() { return new Diesel(); }';
const CONFIGURATIONS = [
  fixture('the alias of a @Bean', [ENGINE, PLAIN_DIESEL, config(DIESEL_BEAN)], SCAN + uses('spare')),
  fixture(
    'the method of a @Bean with another name',
    [ENGINE, PLAIN_DIESEL, config(DIESEL_BEAN)],
    SCAN + uses('engine'),
    MISSING,
  ),
  fixture(
    'a static @Bean of an XML bean',
    [config('@Bean static Date today() { return new Date(); }')],
    `${CONFIG}<bean class="PKG.Setup"/>${uses('today')}`,
  ),
  fixture(
    'a @Bean without annotation-config',
    [config('@Bean Date today() { return new Date(); }')],
    `<bean class="PKG.Setup"/>${uses('today')}`,
    MISSING,
  ),
  fixture(
    'the parameter of a @Bean',
    [ENGINE, config('@Bean Date today(Engine engine) { return new Date(); }')],
    SCAN,
    MISSING,
    'the parameter "engine" of today()',
  ),
  fixture(
    'an @Import',
    [ENGINE, PLAIN_DIESEL, config('@Autowired Engine engine;', '@Import(Diesel.class)')],
    `${CONFIG}<bean class="PKG.Setup"/>`,
  ),
  fixture(
    'a @ComponentScan',
    [...ONE, config('', '@ComponentScan')],
    `${CONFIG}<bean class="PKG.Setup"/>${uses('diesel')}`,
  ),
  fixture(
    'a nested configuration',
    [config('@Component static class More { @Bean Date today() { return new Date(); } }')],
    `${CONFIG}<bean class="PKG.Setup"/>${uses('today')}`,
  ),
  withResource(
    fixture('an @ImportResource', [config('', '@ImportResource("classpath:more.xml")')], SCAN + uses('more')),
    'more.xml',
    Object.values(contextFile('<bean id="more" class="java.util.Date"/>'))[0]!,
  ),
  fixture(
    'a missing @ImportResource',
    [config('', '@ImportResource("classpath:more.xml")')],
    SCAN,
    'missing-resource',
  ),
  withResource(
    fixture(
      'a @Value from a @PropertySource',
      [config('@Value("${size}") int size;', '@PropertySource("classpath:app.properties")')],
      `${SCAN}<context:property-placeholder/>`,
    ),
    'app.properties',
    'size=3',
  ),
  withResource(
    fixture(
      'a misspelt key in @Value',
      [car('@Value("${sise}") int size;')],
      `${SCAN}<context:property-placeholder location="classpath:app.properties"/>`,
      'unresolved-placeholder',
    ),
    'app.properties',
    'size=3',
  ),
  fixture(
    'a post-processor that registers a bean',
    [
      ENGINE,
      PLAIN_DIESEL,
      NEEDS_ENGINE,
      '@Component public class Adder implements BeanFactoryPostProcessor { public void postProcessBeanFactory(ConfigurableListableBeanFactory f) { f.registerSingleton("added", new Diesel()); } }',
    ],
    SCAN,
  ),
  fixture(
    'a post-processor that registers none',
    [
      ENGINE,
      NEEDS_ENGINE,
      '@Component public class Idle implements BeanFactoryPostProcessor { public void postProcessBeanFactory(ConfigurableListableBeanFactory f) {} }',
    ],
    SCAN,
    MISSING,
  ),
];

const FAST = '@Retention(RetentionPolicy.RUNTIME) @Qualifier public @interface Fast {}';
const STORES = [
  'public interface Store<T> {}',
  '@Component public class Names implements Store<String> {}',
  '@Component public class Days implements Store<Date> {}',
];
const SETTER = 'public class Car { @Autowired public void setEngine(Engine engine) {} }';
const INJECTIONS = [
  fixture('one bean fits', [...ONE, NEEDS_ENGINE], SCAN),
  fixture('no bean fits', [ENGINE, PLAIN_DIESEL, NEEDS_ENGINE], SCAN, MISSING, 'the field "engine" of Car'),
  fixture('two beans fit', [...TWO, NEEDS_ENGINE], SCAN, AMBIGUOUS, '"petrol"'),
  fixture('one of two is primary', [...ONE, `@Primary ${PETROL}`, NEEDS_ENGINE], SCAN),
  fixture('one of two has the name of the field', [...TWO, car('@Autowired Engine petrol;')], SCAN),
  fixture('a qualifier', [...TWO, car('@Autowired @Qualifier("petrol") Engine engine;')], SCAN),
  fixture(
    'a misspelt qualifier',
    [...TWO, car('@Autowired @Qualifier("petrl") Engine engine;')],
    SCAN,
    MISSING,
    'did you mean "petrol"',
  ),
  fixture(
    'a custom qualifier',
    [...ONE, FAST, `@Fast ${PETROL}`, car('@Autowired @Fast Engine engine;')],
    SCAN,
  ),
  fixture(
    'a custom qualifier that no bean has',
    [...ONE, FAST, car('@Autowired @Fast Engine engine;')],
    SCAN,
    MISSING,
  ),
  fixture(
    'a qualifier in XML',
    [...ONE, car('@Autowired @Qualifier("b") Engine engine;')],
    `${SCAN}<bean class="PKG.Diesel"><qualifier value="b"/></bean>`,
  ),
  fixture('type arguments choose', [...STORES, car('@Autowired Store<Date> store;')], SCAN),
  fixture(
    'type arguments that no bean has',
    [...STORES, car('@Autowired Store<Long> store;')],
    SCAN,
    MISSING,
    'Store<Long>',
  ),
  fixture(
    'an inherited field with a type variable',
    [
      ...STORES,
      'public class Base<T> { @Autowired Store<T> store; }',
      '@Component public class Car extends Base<Long> {}',
    ],
    SCAN,
    MISSING,
    'of Base',
  ),
  fixture(
    'collections',
    [...TWO, car('@Autowired List<Engine> a; @Autowired Engine[] b; @Autowired Map<String, Engine> c;')],
    SCAN,
  ),
  fixture('an empty collection', [ENGINE, car('@Autowired List<Engine> all;')], SCAN, MISSING),
  fixture(
    'a list that is a bean',
    [car('@Autowired @Qualifier("names") List all;')],
    `${SCAN}<util:list id="names"><value>a</value></util:list>`,
  ),
  fixture(
    'what is not required',
    [
      ENGINE,
      car(
        '@Autowired(required = false) Engine a; @Autowired Optional<Engine> b; @Autowired ObjectFactory<Engine> c; @Autowired @Lazy Engine d;',
      ),
    ],
    SCAN,
  ),
  fixture('two beans for an Optional', [...TWO, car('@Autowired Optional<Engine> engine;')], SCAN, AMBIGUOUS),
  fixture('a lazy bean that lacks one', [ENGINE, `@Lazy ${NEEDS_ENGINE}`], SCAN),
  fixture(
    "the container's own types",
    [
      car(
        '@Autowired ApplicationContext a; @Autowired BeanFactory b; @Autowired org.springframework.core.env.Environment c; @Autowired MessageSource d;',
      ),
    ],
    SCAN,
  ),
  fixture(
    'a bean is no rival of what it wraps',
    [...ONE, '@Component public class Turbo implements Engine { @Autowired Engine engine; }'],
    SCAN,
  ),
  fixture('a bean that needs itself', [car('@Autowired Car self;')], SCAN),
  fixture(
    'the only constructor',
    [ENGINE, car('Car(Engine engine) {}')],
    SCAN,
    MISSING,
    'the constructor of Car',
  ),
  fixture(
    'the only constructor of an XML bean',
    [ENGINE, PLAIN_DIESEL, 'public class Car { public Car(Engine engine) {} }'],
    `${CONFIG}<bean class="PKG.Diesel"/><bean class="PKG.Car"/>`,
  ),
  fixture(
    'a cycle of constructors',
    ['@Component public class A { A(B b) {} }', '@Component public class B { B(A a) {} }'],
    SCAN,
    'circular-dependency',
  ),
  fixture(
    'a cycle of fields',
    ['@Component public class A { @Autowired B b; }', '@Component public class B { @Autowired A a; }'],
    SCAN,
  ),
  fixture(
    'a property takes the place of a setter',
    [ENGINE, SETTER],
    `${CONFIG}<bean class="PKG.Car"><property name="engine"><null/></property></bean>`,
  ),
  fixture(
    'the setter of an inner bean',
    [ENGINE, SETTER],
    `${CONFIG}<util:list id="cars"><bean class="PKG.Car"/></util:list>`,
    MISSING,
  ),
  fixture('annotations that are not turned on', [ENGINE, SETTER], '<bean class="PKG.Car"/>'),
  fixture(
    'two beans for autowire="byType"',
    [ENGINE, PLAIN_DIESEL, 'public class Car { public void setEngine(Engine engine) {} }'],
    '<bean id="engine" class="PKG.Diesel"/><bean class="PKG.Diesel"/><bean class="PKG.Car" autowire="byType"/>',
    AMBIGUOUS,
  ),
  fixture(
    'a shorter constructor for autowire="constructor"',
    [ENGINE, 'public class Car { public Car() {} public Car(Engine engine) {} }'],
    '<bean class="PKG.Car" autowire="constructor"/>',
  ),
  fixture(
    'a proxy that is told its interface',
    [ENGINE, PLAIN_DIESEL, NEEDS_ENGINE],
    `${SCAN}<bean class="org.springframework.aop.framework.ProxyFactoryBean"><property name="proxyInterfaces" value="PKG.Engine"/><property name="target"><bean class="PKG.Diesel"/></property></bean>`,
  ),
  fixture(
    "a library's factory that is told of other types",
    [ENGINE, NEEDS_ENGINE],
    `${SCAN}<bean class="org.springframework.aop.framework.ProxyFactoryBean"><property name="target"><bean class="java.util.ArrayList"/></property></bean>`,
    MISSING,
  ),
];

const EARLY_MESSAGE_SOURCE = fixture(
  'a cycle that the message source enters first',
  [
    car('Car(MessageSource messages) {}'),
    'public class Texts extends org.springframework.context.support.StaticMessageSource { @Autowired Car car; }',
  ],
  `${SCAN}<bean id="messageSource" class="PKG.Texts"/>`,
);

export const FIXTURES = [...SCANS, ...CONFIGURATIONS, ...INJECTIONS, EARLY_MESSAGE_SOURCE];
