import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { beans } from '../support/project.js';
import { CURSOR, editor } from './editor.js';
import { JAVA_CONTEXT, javaProject, JAVASCRIPT, TYPESCRIPT } from './projects.js';

const mapValues = (files, change) =>
  Object.fromEntries(Object.entries<string>(files).map(([name, text]) => [name, change(text, name)]));

/** Renames at the ‸. Gives all the files as they are then, and what the user was told. */
async function rename(marked: Record<string, string>, newName: string, capabilities = {}) {
  const files = mapValues(marked, (text) => text.replace(CURSOR, ''));
  const file = Object.keys(marked).find((name) => marked[name].includes(CURSOR))!;
  const client = await editor(files, capabilities);
  const edit = await client.ask('rename', file, marked[file], { newName });
  const editsOf = (uri) =>
    edit.changes?.[uri] ?? edit.documentChanges?.find((each) => each.textDocument.uri === uri)?.edits ?? [];
  const edited = mapValues(files, (text, name) =>
    TextDocument.applyEdits(TextDocument.create('', 'xml', 0, text), editsOf(client.uriOf(name))),
  );
  return { files: edited, edit, told: client.messages.map(({ message }) => message).join('\n') };
}

/** In the files, OLD stands for the name where it is to change. */
async function expectRenamed(files: Record<string, string>, oldName: string, newName: string) {
  const result = await rename(
    mapValues(files, (text) => text.replaceAll('OLD', oldName)),
    newName,
  );
  expect(result.files).toEqual(
    mapValues(files, (text) => text.replace(CURSOR, '').replaceAll('OLD', newName)),
  );
  return result.told;
}

test.each(['\n', '\r\n'])('renames every kind of use, with lines ending in %j', async (ending) => {
  const files = {
    ...TYPESCRIPT,
    'app.xml': beans(`<import resource="uses.xml"/>
<!-- 😀 store --><bean id="‸OLD" name="shelf" class="./mailer.ts#Mailer"/>
<alias name="OLD" alias="rack"/>`),
    'uses.xml':
      beans(`<bean id="a" class="Object" p:store="😀 store" p:x-ref="OLD" p:y-ref="&amp;OLD" p:z-ref="rack"
  depends-on="b,
    OLD; shelf">
  <property name="b" ref="OLD"/>
  <property name="c"><list><ref bean="OLD"/><idref bean="OLD"/><value>store</value></list></property>
  <property name="d"><map><entry key-ref="OLD" value-ref="OLD"/><entry key="store" value="store"/></map></property>
  <property name="e" value="store #{1 &lt; \${n:2} ? OLD.sender : @OLD.store + 'store'} #{@'OLD'}"/>
  <property name="f"><value>
    &#x1F600; <![CDATA[#{OLD.retries < 2}]]>
  </value></property>
  <property name="g"><bean id="store" class="Object"/></property>
</bean>
<bean id="b" parent="OLD"/>
<bean id="c" factory-bean="OLD" factory-method="connect"/>
<bean id="d" class="./mailer.ts#Mailer" c:_0-ref="OLD"><lookup-method name="close" bean="OLD"/></bean>
<task:scheduled-tasks><task:scheduled ref="OLD" method="connect" fixed-rate="5"/></task:scheduled-tasks>
<util:property-path id="e" path="OLD.sender"/>
<aop:config>
  <aop:pointcut id="all" expression="bean(OLD) &amp;&amp; !bean( OLD ) and execution(* store(..))"/>
  <aop:aspect ref="OLD"><aop:before method="connect" pointcut="bean(OLD)"/></aop:aspect>
</aop:config>
<bean id="f" class="org.springframework.aop.framework.ProxyFactoryBean" p:targetName="OLD">
  <property name="interceptorNames"><list><value>OLD</value></list></property>
</bean>
<beans profile="never"><bean id="g" class="Object" p:x-ref="OLD"/></beans>`),
  };
  const told = await expectRenamed(
    mapValues(files, (text) => text.replaceAll('\n', ending)),
    'store',
    'depot',
  );
  expect(told).toBe('');
});

test('renames an alias by itself, from a use', async () => {
  const xml = beans(`<bean id="store" name="OLD" class="Object"/><alias name="OLD" alias="rack"/>
<bean id="a" class="Object" p:x-ref="‸OLD" p:y-ref="store"/>`);
  await expectRenamed({ 'app.xml': xml }, 'shelf', 'board');
});

test("leaves another context's namesake, and follows a name into a file that nothing imports", async () => {
  const files = {
    'a/app.xml': beans('<bean id="‸OLD" class="Object"/>'),
    'a/uses.xml': beans('<bean id="a" class="Object" p:x-ref="OLD"/>'),
    'b/app.xml': beans('<bean id="store" class="Object"/><bean id="b" class="Object" p:x-ref="store"/>'),
  };
  await expectRenamed(files, 'store', 'depot');
});

test('renames the namesakes that one use may mean, and says so', async () => {
  const files = {
    'live.xml': beans('<import resource="shared.xml"/><bean id="‸OLD" class="Object"/>'),
    'test.xml': beans('<import resource="shared.xml"/><bean id="OLD" class="Object"/>'),
    'shared.xml': beans('<bean id="a" class="Object" p:x-ref="OLD"/>'),
  };
  expect(await expectRenamed(files, 'store', 'depot')).toMatch(/test.xml:2/);
});

test('quotes a name that is no word in expressions', async () => {
  const xml = (id, uses) => beans(`<bean id="${id}" class="Object"/><bean id="a" class="Object" ${uses}/>`);
  const { files } = await rename(
    { 'app.xml': xml('‸store', `p:x="#{store.a + @store.a}" p:y='#{store}'`) },
    'my-store',
  );
  expect(files['app.xml']).toBe(
    xml('my-store', `p:x="#{@'my-store'.a + @'my-store'.a}" p:y='#{@"my-store"}'`),
  );
});

test.each([
  ['other', /already/],
  ['rack', /already/],
  ['later', /already/],
  ['environment', /already/],
  ['a b', /can't be/],
  ['a,b', /can't be/],
  ['&a', /can't be/],
  ['${a}', /can't be/],
  ['', /can't be/],
])('refuses the name %j', async (name, message) => {
  const xml = beans(`<bean id="‸store" class="Object"/><bean id="other" name="rack" class="Object"/>
<beans profile="never"><bean id="later" class="Object"/></beans>`);
  await expect(rename({ 'app.xml': xml }, name)).rejects.toThrow(message);
});

test('prepares only the name of a bean that XML defines', async () => {
  const xml = beans(`<context:component-scan base-package="shop"/>
<!--😀--><bean id="a" class="shop.Store" depends-on="store none"/>`);
  const client = await editor({ ...javaProject('@Service public class Store {}'), [JAVA_CONTEXT]: xml });
  const prepare = (after) => client.ask('prepareRename', JAVA_CONTEXT, xml.replace(after, `$&${CURSOR}`));
  expect(await prepare('id="')).toEqual({
    placeholder: 'a',
    range: { start: { line: 2, character: 19 }, end: { line: 2, character: 20 } },
  });
  expect(await prepare('shop.St')).toBeNull();
  await expect(prepare('on="st')).rejects.toThrow(/Store.java:3/);
  await expect(prepare('store no')).rejects.toThrow(/no bean is named "none"/i);
});

test('tells of wildcards, placeholders, autowiring and code in TypeScript', async () => {
  const files = {
    ...TYPESCRIPT,
    'main.ts': `const label = 'transport';\ncontext.getBean<Transport>('transport');`,
    'app.properties': 'via=transport',
    'app.xml': beans(`<bean id="‸OLD" class="./mailer.ts#Transport"/>
<bean id="a" class="./mailer.ts#Mailer" autowire="byName"/>
<bean id="b" class="./mailer.ts#Mailer" p:transport-ref="\${via}"/>
<aop:config><aop:pointcut id="some" expression="bean(trans*)"/>
<aop:pointcut id="all" expression="bean(*)"/></aop:config>
<bean id="c" class="./mailer.ts#Mailer" autowire="byType"/>
<context:property-placeholder location="app.properties"/>`),
  };
  const told = await expectRenamed(files, 'transport', 'carrier');
  expect(told.match(/\w+\.\w+:\d+/g)!.sort()).toEqual(['app.xml:3', 'app.xml:4', 'app.xml:5', 'main.ts:2']);
});

test("tells of a JavaScript parameter's name", async () => {
  const xml = beans(`<bean id="‸OLD" class="Object"/>
<bean id="pool" class="./pool.js#Pool" autowire="constructor"/>`);
  const told = await expectRenamed({ ...JAVASCRIPT, 'app.xml': xml }, 'url', 'address');
  expect(told).toContain('app.xml:3 (autowiring by name)');
});

test('tells of qualifiers and @Resource in Java, and not of injection by type', async () => {
  const files = javaProject(
    'public class Store {}',
    `public class Orders {
@Autowired @Qualifier("store") Store first;
@Resource Store store;
public void setOther(Store other) {} }`,
    'public class Plain { @Autowired Store store; }',
  );
  files[JAVA_CONTEXT] = beans(`<context:annotation-config/><bean id="‸OLD" class="shop.Store"/>
<bean class="shop.Orders" p:other-ref="OLD"/><bean class="shop.Plain"/>`);
  const told = await expectRenamed(files, 'store', 'depot');
  expect(told.match(/\w+\.\w+:\d+/g)!.sort()).toEqual(['Orders.java:4', 'Orders.java:5']);
});

test('tells of a name that an element takes by default', async () => {
  const xml = beans('<bean id="‸OLD" class="Object"/>\n<tx:advice id="advice"/>');
  expect(await expectRenamed({ 'app.xml': xml }, 'transactionManager', 'manager')).toContain('app.xml:3');
});

test('follows a name into child contexts, but for one that has its own', async () => {
  const child = (file) => ({ files: [file], parent: 'root' });
  const contexts = { root: { files: ['root.xml'] }, web: child('web.xml'), admin: child('admin.xml') };
  const files = {
    'package.json': JSON.stringify({ beanwire: { contexts } }),
    'root.xml': beans('<bean id="OLD" class="Object"/>'),
    'web.xml': beans('<bean id="a" class="Object" p:x-ref="‸OLD"/>'),
    'admin.xml': beans(`<bean id="store" parent="OLD"><property name="x"><ref parent="OLD"/></property></bean>
<bean id="b" class="Object" p:x-ref="store"/>`),
  };
  expect(await expectRenamed(files, 'store', 'depot')).toBe('');
  await expect(expectRenamed(files, 'store', 'a')).rejects.toThrow('already taken at web.xml:2');
});

test('tells of decorators that go by the name, and not of those that go by type', async () => {
  const files = {
    ...TYPESCRIPT,
    'scanned/users.ts': `import { Autowired, Component, DependsOn, Qualifier } from 'beanwire/decorators';
import { Transport } from '../mailer.ts';
@Component() export class ByType { @Autowired() transport!: Transport; }
@Component() export class ByName { @Autowired() transport: unknown; }
@Component() export class Qualified { @Autowired() @Qualifier('transport') way!: Transport; }
@Component() @DependsOn('transport') export class Later {}`,
    'app.xml': beans(`<context:component-scan base-package="./scanned"/>
<bean id="‸OLD" class="./mailer.ts#Transport"/>`),
  };
  const told = await expectRenamed(files, 'transport', 'carrier');
  expect(told.match(/\w+\.\w+:\d+/g)!.sort()).toEqual(['users.ts:4', 'users.ts:5', 'users.ts:6']);
});

test('renames in a file that is half typed', async () => {
  const files = {
    'app.xml': beans('<bean id="‸OLD" class="Object"/>\n<bean id="a" p:x-ref="OLD" <bean'),
    'other.xml': beans('<bean id="b" class="Object" p:x-ref="OLD"/>'),
  };
  await expectRenamed(files, 'store', 'depot');
});

test('follows an alias, and a bean of a profile, into a file that nothing imports', async () => {
  const uses = beans('<bean id="b" class="Object" p:x-ref="OLD"/>');
  const alias = beans('<bean id="a" class="Object"/><alias name="a" alias="‸OLD"/>');
  await expectRenamed({ 'app.xml': alias, 'uses.xml': uses }, 'store', 'depot');
  const profile = beans('<beans profile="rare"><bean id="‸OLD" class="Object"/></beans>');
  await expectRenamed({ 'app.xml': profile, 'uses.xml': uses }, 'store', 'depot');
});

test('asks for confirmation of a rename with uses to check, where the editor can', async () => {
  const xml = beans('<bean id="‸messageSource" class="Object"/>');
  const workspaceEdit = { documentChanges: true, changeAnnotationSupport: {} };
  const { files, edit, told } = await rename({ 'app.xml': xml }, 'texts', { workspace: { workspaceEdit } });
  expect(files['app.xml']).toContain('id="texts"');
  const { annotationId } = edit.documentChanges[0].edits[0];
  expect(edit.changeAnnotations[annotationId]).toMatchObject({ needsConfirmation: true, description: told });
});
