import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readScan, scanComponents } from '../../src/source/java/components.js';
import {
  decorationOfClass,
  decorationOfField,
  decorationOfMethod,
} from '../../src/migrate/java/decorations.js';
import { JavaSources } from '../../src/source/java/java-sources.js';
import { Resource } from '../../src/resources/resource.js';
import { SharedDocuments } from '../../src/validate/shared-documents.js';
import { beans, project } from '../support/project.js';

const IMPORTS = [
  ...[
    'stereotype',
    'beans.factory.annotation',
    'context.annotation',
    'scheduling.annotation',
    'web.bind.annotation',
  ].map((name) => `org.springframework.${name}`),
  'javax.annotation',
  'jakarta.inject',
]
  .map((name) => `import ${name}.*;`)
  .join(' ');

const report = (problem) => {
  throw problem;
};

const SHOP = {
  'A.java': `package shop; ${IMPORTS}
    @Service class Orders implements Api { @Component static class Nested {} @Component class Inner {} }
    @Component abstract class Base {} interface Api {} class Plain extends Orders {}
    @Service @interface UseCase { String value() default ""; } @UseCase class Checkout {} @Named class Clock {}`,
  'B.java': `package shop.web; ${IMPORTS} @Controller class Pages {} @RestController class Json {}`,
  'C.java': `package shopping; ${IMPORTS} @Service class Outside {}`,
  'D.java': 'package shop.other; import com.acme.Service; @Service class NotSprings {}',
};

const filter = (kind, type, expression) =>
  `<context:${kind}-filter type="${type}" expression="${expression}"/>`;
const CONTROLLER = 'org.springframework.stereotype.Controller';
const ONLY = 'base-package="shop" use-default-filters="false"';

test.each([
  ['base-package="shop"', '', 'Orders Nested Checkout Clock Pages Json'],
  ['base-package="*.web; shopping"', '', 'Pages Json Outside'],
  ['base-package="shop" resource-pattern="*.class"', '', 'Orders Nested Checkout Clock'],
  ['base-package="shop"', filter('exclude', 'annotation', CONTROLLER), 'Orders Nested Checkout Clock'],
  [ONLY, filter('include', 'annotation', CONTROLLER), 'Pages Json'],
  [ONLY, filter('include', 'assignable', 'shop.Api'), 'Orders Plain'],
  [ONLY, filter('include', 'regex', '.*\\.P\\w+'), 'Plain Pages'],
  [ONLY, filter('include', 'aspectj', 'shop.Api+ and !*..Orders'), 'Plain'],
])('a scan with %s %s finds %s', async (attributes, filters, expected) => {
  const scan = `<context:component-scan ${attributes}>${filters}</context:component-scan>`;
  const folder = project({ ...SHOP, 'beans.xml': beans(scan) });
  const root = await new SharedDocuments({}).source(new Resource(join(folder, 'beans.xml')), report);
  const java = await JavaSources.open(folder, report);
  const found = scanComponents(
    readScan(root.children[0], (text) => text),
    { java, tests: false, report },
  );
  expect(found.map(({ simpleName }) => simpleName).join(' ')).toBe(expected);
});

async function decorate(source) {
  const java = await JavaSources.open(project({ 'A.java': `package a; ${IMPORTS} ${source}` }), report);
  const around = { java, hasBean: (name) => name === 'known' };
  const subject = java.find('a.Orders');
  const show = ({ decorators, toPort }) =>
    [
      ...decorators.map(
        ({ name, args }) => `${name}(${JSON.stringify(args).slice(1, -1).replaceAll('"', '')})`,
      ),
      ...toPort.map(({ type }) => `TODO ${type.name}`),
    ].join(' ');
  return Object.fromEntries([
    ['class', show(decorationOfClass(subject, 'Orders', around))],
    ...subject.fields.map((field) => [field.name, show(decorationOfField(field, around))]),
    ...subject.methods.map((method) => [method.name, show(decorationOfMethod(method, around))]),
  ]);
}

test('annotations become decorators, and the others stay in sight', async () => {
  expect(
    await decorate(`@Service(Orders.NAME) @Scope(value = BeanDefinition.SCOPE_PROTOTYPE) @Validated
      class Orders {
        static final String NAME = "shop";
        Orders() {}
        @Inject Orders(Db main, @Named("replica") Db reads, @Value("\${limit}") int limit) {}
        @Autowired(required = false) @Qualifier("fast") Db cache;
        @Resource Db known; @Resource Db byType; @Resource(name = "x") Db named;
        @Value(Library.KEY) String unreadable;
        @Autowired static Db ignored;
        @org.springframework.context.event.EventListener void on(org.springframework.context.event.ContextClosedEvent e) {}
        @PostConstruct @Override void start() {}
        @Scheduled(fixedRate = 5, timeUnit = java.util.concurrent.TimeUnit.SECONDS) void tick() {}
        @Bean(name = {"a", "b"}, destroyMethod = "") @Primary Db pool(@Lazy Db other) { return null; }
      }`),
  ).toEqual({
    class:
      'Service(shop) Scope(prototype) Qualifier(replica,{parameter:1}) Value(${limit},{parameter:2}) TODO Validated',
    NAME: '',
    cache: 'Autowired({required:false}) Qualifier(fast)',
    known: 'Autowired(known)',
    byType: 'Autowired()',
    named: 'Autowired(x)',
    unreadable: 'TODO Value',
    ignored: 'TODO Autowired',
    on: 'EventListener(ContextClosedEvent)',
    start: 'PostConstruct()',
    tick: 'Scheduled({fixedRate:5000})',
    pool: 'Bean({name:[a,b],destroyMethod:}) Primary() Lazy(true,{parameter:0})',
  });
});

test("the project's own annotations give what they carry", async () => {
  expect(
    await decorate(`@Service @Lazy @interface UseCase { String value(); } @Qualifier @interface Genre { String value(); }
      @UseCase("buy") @Genre("jazz") class Orders { @Autowired @Genre("rock") Orders other; }`),
  ).toEqual({
    class: 'Service(buy) Lazy() Qualifier(Genre:jazz) TODO a.UseCase',
    other: 'Autowired() Qualifier(Genre:rock)',
  });
});
