import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FINE, install, node, tsc } from '../generate/support.js';
import { beanwire } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';
import { javaProject, migrated } from './classes-support.js';

const IMPORTS = `import java.util.*; import javax.annotation.*; import org.springframework.stereotype.*;
  import org.springframework.beans.factory.annotation.*; import org.springframework.context.annotation.*;
  import org.springframework.transaction.annotation.Transactional;`;

const SOURCES = {
  Store: 'public interface Store { String load(int id); }',
  MainStore:
    '@Repository @Primary public class MainStore implements Store { public String load(int id) { return f(); } }',
  Replica:
    '@Repository("reads") public class Replica implements Store { public String load(int id) { return f(); } }',
  Mailer:
    'public class Mailer { private String host; public void setHost(String host) { this.host = host; } }',
  Base: 'public abstract class Base { @Resource protected Mailer mailer; }',
  Orders: `@Service @Transactional public class Orders extends Base {
    private final Store writes, reads;
    @Value("\${limit:7}") private int limit;
    @Autowired private List<Store> stores;
    private Store audit;
    public Orders() { this(null, null); }
    @Autowired public Orders(Store writes, @Qualifier("reads") Store reads) { this.writes = writes; this.reads = reads; }
    @Autowired @Qualifier("reads") void setAudit(Store audit) { this.audit = audit; }
    @PostConstruct private void warmUp() { reads.load(1); }
    @Component public static class Rules {}
  }`,
  Config: `@Configuration public class Config {
    @Bean(initMethod = "open") Pool pool(@Value("4") int size) { return new Pool(size); }
    public static class Pool { Pool(int size) {} void open() { connect(); } }
  }`,
  Pages: '@Controller public class Pages { @Autowired Missing missing; }',
  Cart: `@Component @Scope("prototype") @lombok.RequiredArgsConstructor public class Cart { private final Orders orders; }`,
};

const CHECK = `import { ClassRegistry, loadContext } from 'beanwire';
  const classes = new ClassRegistry().mapPackage('', new URL('./src', import.meta.url));
  const context = await loadContext('config/src/main/resources/app.xml', { classes, onWarning() {} });
  const orders = context.getBean('orders');
  const name = (bean) => bean?.constructor.name;
  console.log(JSON.stringify({
    stores: [orders.writes, orders.reads, orders.audit, ...orders.stores].map(name),
    pool: name(context.getBean('pool')),
    limit: orders.limit,
    host: orders.mailer.host,
    rules: context.containsBean('orders.Rules'),
    pages: context.containsBean('pages'),
    carts: context.getBean('cart') !== context.getBean('cart') && context.getBean('cart').orders === orders,
  }));
  await context.close();`;

test('an annotated project compiles, validates, loads and is injected', { timeout: 120_000 }, async () => {
  const files = Object.entries(SOURCES).map(([name, source]) => [
    `java/src/main/java/shop/${name}.java`,
    `package shop;\n${IMPORTS}\n${source}`,
  ]);
  const cwd = project({
    ...Object.fromEntries(files),
    'java/pom.xml': '<project/>',
    'java/src/main/resources/app.xml': beans(`
      <context:component-scan base-package="shop">
        <context:exclude-filter type="annotation" expression="org.springframework.stereotype.Controller"/>
      </context:component-scan>
      <bean id="mailer" class="shop.Mailer" p:host="smtp"/>
      <bean id="otherMailer" class="shop.Mailer"/>`),
  });
  expect(await beanwire(['migrate', 'java', '--out', 'node'], { cwd }).ended).toMatchObject({ status: 0 });
  const out = install(join(cwd, 'node'));
  expect(await tsc(out)).toMatchObject({
    ...FINE,
    stdout: '',
  });
  expect(await beanwire(['validate', '.'], { cwd: out }).ended).toMatchObject({ status: 0 });

  writeFiles(out, { 'check.mjs': CHECK });
  const { stdout, stderr } = await node(out, ['check.mjs']);
  expect(stderr).toContain('warmUp');
  expect(JSON.parse(stdout)).toEqual({
    stores: ['MainStore', 'Replica', 'Replica', 'MainStore', 'Replica'],
    pool: 'Pool',
    limit: 7,
    host: 'smtp',
    rules: true,
    pages: false,
    carts: true,
  });
  expect(readFileSync(join(out, 'src/shop/Orders.ts'), 'utf8')).toMatch(/^ *@Transactional\(/m);
});

test('the value of @ControllerAdvice lists packages, and is not the name of the bean', async () => {
  const advice = (name) =>
    `@org.springframework.web.bind.annotation.ControllerAdvice("shop") public class ${name} {}`;
  const java = javaProject('<context:component-scan base-package="shop"/>', {
    'shop.Errors': advice('Errors'),
    'shop.Models': advice('Models'),
  });
  await java.migrate();
  java.install();
  for (const bean of ['errors', 'models'])
    expect(await java.inProject('run', '--call', `${bean}.toString`)).toMatchObject({ status: 0 });
});

test("a scan in any folder of tests finds the tests' components", async () => {
  const java = javaProject(
    '',
    {},
    {
      'src/integrationTest/resources/it.xml': beans('<context:component-scan base-package="shop"/>'),
      'src/integrationTest/java/shop/FakeMailer.java':
        'package shop; @org.springframework.stereotype.Component public class FakeMailer {}',
    },
  );
  await java.migrate();
  expect(java.text('src/shop/FakeMailer.ts')).toContain('@Component()');
});

test('a folder above the project does not make its scans those of tests', async () => {
  const top = project({
    'src/latest/shop/src/main/resources/app.xml': beans('<context:component-scan base-package="shop"/>'),
    'src/latest/shop/src/main/java/shop/Till.java':
      'package shop; @org.springframework.stereotype.Service public class Till {}',
    'src/latest/shop/src/test/java/shop/FakeTill.java':
      'package shop; @org.springframework.stereotype.Service public class FakeTill {}',
  });
  await beanwire(['migrate', 'src/latest/shop', '--out', 'out'], { cwd: top }).ended;
  expect(readdirSync(join(top, 'out/src/shop')).filter((name) => name.endsWith('.ts'))).toEqual(['Till.ts']);
});

test('a class keeps the annotation that an AspectJ filter finds it by', async () => {
  const xml = `<context:component-scan base-package="shop" use-default-filters="false">
      <context:include-filter type="aspectj" expression="@shop.Audited shop..*"/>
    </context:component-scan>
    <bean id="user" class="java.util.ArrayList" depends-on="till"/>`;
  const classes = {
    'shop.Audited': 'public @interface Audited {}',
    'shop.Till': '@Audited public class Till {}',
  };
  const { source } = await migrated(javaProject(xml, classes));
  expect(source('shop.Till')).toMatch(/^@Audited/m);
});
