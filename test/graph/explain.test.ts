import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';

const FILES = {
  'package.json': JSON.stringify({ beanwire: { files: ['main.xml'], properties: { pool: 'Hikari' } } }),
  'db.properties': 'db.user=shop\ndb.password=${vault.db}\nvault.db=Zq7canary\n',
  'overrides.properties': 'dataSource.timeout=30\n',
  'base.xml': beans(`<bean id="dataSource" class="com.acme.Old"/>
<bean id="template" abstract="true" class="com.acme.\${pool}Pool" destroy-method="close">
  <property name="hosts"><list><value>a</value></list></property>
</bean>`),
  'main.xml': beans(`<import resource="base.xml"/>
<context:property-placeholder location="classpath:db.properties"/>
<context:property-override location="classpath:overrides.properties"/>
<bean id="dataSource" name="ds" parent="template" c:url="\${db.url}" p:size="\${db.size:10}">
  <property name="login" value="\${db.user}/\${db.password}"/>
  <property name="hosts"><list merge="true"><value>b</value></list></property>
  <property name="clock" ref="\${clock}"/>
  <property name="ssl"><bean class="com.acme.Ssl" p:privateKey="Zq7canary"/></property>
  <property name="extra"><props><prop key="token">Zq7canary</prop></props></property>
</bean>
<bean id="utc" class="com.acme.Clock"/>
<bean id="orders" class="com.acme.Orders" c:_0-ref="ds"/>`),
};

function explain(args, files = FILES) {
  const env = { DB_URL: 'pg://shop:Zq7canary@db/shop' };
  return beanwire(['explain', ...args, '-D', 'clock=utc'], { cwd: project(files), env }).ended;
}

test('says where each part of a bean comes from, and shows no secret', async () => {
  const { status, stdout } = await explain(['ds']);
  const lines = stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
  for (const line of [
    'asked for ds, an alias of dataSource',
    'defined at main.xml:5',
    'overrides base.xml:2 (com.acme.Old)',
    'parent template (base.xml:3)',
    'scope singleton',
    'class com.acme.HikariPool (from parent template, base.xml:3)',
    '${pool} = "Hikari" (from "properties" in package.json)',
    '${db.url} = "pg://shop:******@db/shop" (from the environment variable DB_URL)',
    '${db.size} = "10" (its default)',
    'login "shop/******"',
    '${db.password} = ****** (from db.properties:2)',
    '${clock} = "utc" (from -D)',
    '- "a" (from parent template, base.xml:4)',
    '- "b"',
    'privateKey ******',
    'timeout "30" (set by the override at overrides.properties:1)',
    'utc property clock (main.xml:8)',
    'orders argument 0 (main.xml:13)',
  ]) {
    expect(lines).toContain(line);
  }
  expect(stdout).not.toMatch(/zq7/i);
  expect(status).toBe(0);
});

test('an unknown bean is an error with a suggestion', async () => {
  const { status, stderr } = await explain(['dataSorce']);
  expect(stderr).toContain('did you mean "dataSource" (main.xml:5)?');
  expect(status).toBe(1);
});

test('a malformed file is shown as the reason that a bean is missing', async () => {
  const { stderr } = await explain(['a', 'main.xml'], { 'main.xml': beans('<bean id="a">') });
  expect(stderr).toMatch(/invalid-document[^]*no-such-bean/);
});

test("shows the bean's own problems, and counts the others", async () => {
  const main = beans('<bean id="a" class="A" p:b-ref="nope"/>\n<bean id="c" class="C" p:d-ref="gone"/>');
  const { status, stdout } = await explain(['a', 'main.xml'], { 'main.xml': main });
  expect(stdout).toContain('error[no-such-bean]: no bean is named "nope"');
  expect(stdout).not.toContain('gone');
  expect(stdout).toContain('Errors elsewhere in the context: 1.');
  expect(status).toBe(1);
});

test('takes &name, and lets no text steer the terminal', async () => {
  const main = beans('<util:list id="a"><value>x&#x9b;2J&#x202e;</value></util:list>');
  const { stdout } = await explain(['&a', 'main.xml'], { 'main.xml': main });
  expect(stdout).toContain('the FactoryBean itself');
  expect(stdout).toContain('"x\uFFFD2J\uFFFD"');
});

test("shows decorators' injections without running the module", async () => {
  const { stdout } = await explain(['car', 'main.xml'], {
    'main.xml': beans(
      '<context:annotation-config/><bean id="car" class="./car.ts#Car"/><bean id="v8" class="./car.ts#Engine"/>',
    ),
    'car.ts': `import { Autowired, Value } from 'beanwire/decorators';
      throw new Error('ran');
      export class Engine {}
      export class Car { @Autowired() engine!: Engine; @Value('\${clock}') zone!: string; }`,
  });
  expect(stdout).toMatch(/engine +autowired Engine/);
  expect(stdout).toMatch(/Needs\n +v8/);
  expect(stdout).toMatch(/\$\{clock\} += "utc" +\(from -D\)/);
});

test("finds a bean of the parent context, and the child's beans that need it", async () => {
  const contexts = { root: { files: ['root.xml'] }, web: { files: ['web.xml'], parent: 'root' } };
  const { stdout } = await explain(['dao', '--context', 'web'], {
    'package.json': JSON.stringify({ beanwire: { contexts } }),
    'root.xml': beans('<bean id="dao" class="Dao"/>'),
    'web.xml': beans('<bean id="page" class="Page" p:dao-ref="dao"/>'),
  });
  expect(stdout).toMatch(/defined at +root.xml:2[^]*Needed by\n +page/);
});

test('shows the class of a bound inner bean by its path from the working folder', async () => {
  const { stdout } = await explain(['pool', 'app.xml', '-D', 'pool.retry.limit=3'], {
    'src/pool.ts': 'export class Retry { limit = 0 } export class Pool { retry?: Retry }',
    'app.xml': beans('<bean id="pool" class="./src/pool.ts#Pool"><x:bind prefix="pool"/></bean>'),
  });
  expect(stdout).toMatch(/^ +class +src\/pool\.ts#Retry$/m);
});
