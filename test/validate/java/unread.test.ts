// What Spring can't be asked about here: classes whose library is missing.
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { project } from '../../support/project.js';
import { contextFile, inOwnPackage, javaFiles } from './fixtures.js';

const SOURCES = javaFiles(
  'public class Gate extends org.library.Filter { public void setTimeout(int timeout) {} }',
  '@lombok.Data public class Pool { private final String name; private int size; }',
);

async function problemsIn(fragment: string): Promise<string[]> {
  const { files } = inOwnPackage({ name: '', files: { ...SOURCES, ...contextFile(fragment) } }, 0);
  const { diagnostics } = await validate(join(project(files), 'src/main/resources/context.xml'), { env: {} });
  return diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
}

test("a property that may be an unread superclass's is a warning that names it", async () => {
  expect(await problemsIn('<bean class="PKG.Gate"><property name="realm" value="a"/></bean>')).toEqual([
    "warning: this property can only come from org.library.Filter, which wasn't read",
  ]);
});

test("a slip of the class's own setter is an error in spite of an unread superclass", async () => {
  expect(await problemsIn('<bean class="PKG.Gate"><property name="timeuot" value="1"/></bean>')).toEqual([
    expect.stringMatching(/^error: .*did you mean "timeout"\? \(.*Gate.java:2\)/),
  ]);
});

test("a missing class is a warning in the project's packages, and is trusted in a library's", async () => {
  expect(await problemsIn('<bean class="PKG.Generated"/><bean class="org.library.Cache"/>')).toEqual([
    expect.stringMatching(/^warning: the project's source has no class .*Generated"; not read: /),
  ]);
});

test("Lombok's constructors and setters are checked like written ones", async () => {
  const pool = (size: string) =>
    `<bean class="PKG.Pool"><constructor-arg value="a"/><property name="size" value="${size}"/></bean>`;
  expect(await problemsIn(pool('1'))).toEqual([]);
  expect(await problemsIn(pool('many'))).toEqual([
    expect.stringMatching(/^error: "many" can't be converted to int/),
  ]);
});

async function errorsInFolder(files): Promise<string[]> {
  const { diagnostics } = await validate(project(inOwnPackage({ name: '', files }, 0).files), { env: {} });
  return diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
}

const otherFile = (fragment: string) => ({
  'src/main/resources/other/other.xml': Object.values(contextFile(fragment))[0],
});

test("a lazy bean's fault is an error once another file refers to the bean", async () => {
  const files = {
    ...javaFiles('public class Pump { public void setNext(Pump next) {} }'),
    ...contextFile(
      '<bean id="pump" class="PKG.Pump" lazy-init="true"><property name="nxet" ref="pump"/></bean>',
    ),
  };
  expect(await errorsInFolder(files)).toEqual([]);
  const user = otherFile('<bean class="PKG.Pump"><property name="next" ref="pump"/></bean>');
  expect(await errorsInFolder({ ...files, ...user })).toEqual(['unknown-property']);
});

test('a missing bean argument is an error unless something in the project may turn autowiring on', async () => {
  const files = {
    ...javaFiles('public class Pump {}', 'public class Station { public Station(Pump pump) {} }'),
    ...contextFile('<bean class="PKG.Pump"/><bean class="PKG.Station"/>'),
  };
  expect(await errorsInFolder(files)).toEqual(['constructor-mismatch']);
  expect(await errorsInFolder({ ...files, ...otherFile('<context:annotation-config/>') })).toEqual([]);
  const loader = javaFiles('@ImportResource("context.xml") public class Application {}');
  expect(await errorsInFolder({ ...files, ...loader })).toEqual([]);
});

test("a subclass of one of Spring Security's filters has that filter's setters, and no others", async () => {
  const filter = 'org.springframework.security.web.authentication.UsernamePasswordAuthenticationFilter';
  const withProperty = (name: string) => ({
    ...javaFiles(`public class Login extends ${filter} {}`),
    ...contextFile(`<bean class="PKG.Login"><property name="${name}" value="/in"/></bean>`),
  });
  expect(await errorsInFolder(withProperty('filterProcessesUrl'))).toEqual([]);
  expect(await errorsInFolder(withProperty('loginPath'))).toEqual(['unknown-property']);
});

test("a prototype's fault is an error if a library's bean is given its name", async () => {
  const pool = '<bean class="org.library.Pool"><property name="targetBeanName" value="pump"/></bean>';
  const files = {
    ...javaFiles('public class Pump {}'),
    ...contextFile(`${pool}<bean id="pump" class="PKG.Pump" scope="prototype" init-method="start"/>`),
  };
  expect(await errorsInFolder(files)).toEqual(['unknown-method']);
});

test.for([
  ['@Autowired java.util.List<Source> sources;', ['unknown-method']],
  ['Object find() { return context.getBean(Source.class); }', ['unknown-method']],
  ['Object log = Logs.getLogger(Well.class); Source source;', []],
])("a lazy bean's fault is an error if Java asks for its type: %s", async ([member, errors]) => {
  const files = {
    ...javaFiles(
      'public interface Source {}',
      'public class Well implements Source {}',
      `class User { ${member} }`,
    ),
    ...contextFile('<bean class="PKG.Well" lazy-init="true" init-method="start"/>'),
  };
  expect(await errorsInFolder(files)).toEqual(errors);
});

const AUTOWIRED = '@org.springframework.beans.factory.annotation.Autowired';

/** A context with a post-processor of this body, and a bean with this member. */
const withProcessor = (body: string, member: string) => ({
  ...javaFiles(
    'public class Pump {}',
    'public class Valve {}',
    `public class Station { ${member} }`,
    `public class Adder implements org.springframework.beans.factory.config.BeanFactoryPostProcessor { void add() { ${body} } }`,
  ),
  ...contextFile(
    '<context:annotation-config/><bean class="PKG.Adder"/><bean class="PKG.Station"/><bean id="valve" class="PKG.Valve"/>',
  ),
});

test.for([
  ['\n/* Not a Valve. */ factory.registerSingleton(name, caches.get(name));', ['no-such-bean']],
  ['factory.registerSingleton(name, new Valve().getPump());', []],
  ['factory.registerSingleton(name, Class.forName(name).newInstance());', []],
  ['registry.registerBeanDefinition(name, definition);', []],
])(
  "a post-processor may supply the project's classes only if it can make them: %s",
  async ([body, errors]) => {
    expect(await errorsInFolder(withProcessor(body, `${AUTOWIRED} Pump pump;`))).toEqual(errors);
  },
);

test('a slip in a qualifier is an error in spite of unread code', async () => {
  const qualified = (name: string) =>
    withProcessor(
      'registry.registerBeanDefinition(name, definition);',
      `${AUTOWIRED} @org.springframework.beans.factory.annotation.Qualifier("${name}") Valve valve;`,
    );
  expect(await errorsInFolder(qualified('vavle'))).toEqual(['no-such-bean']);
  expect(await errorsInFolder(qualified('outlet'))).toEqual([]);
});

test("a lazy bean's misspelt class is an error if a file beside its own turns annotations on", async () => {
  const files = {
    ...javaFiles('public class Diesel {}'),
    ...contextFile('<bean class="PKG.Deisel" lazy-init="true"/>'),
  };
  const [annotations] = Object.values(contextFile('<context:annotation-config/>'));
  expect(await errorsInFolder(files)).toEqual([]);
  expect(await errorsInFolder({ ...files, 'src/main/resources/on.xml': annotations })).toEqual([
    'unknown-class',
  ]);
});
