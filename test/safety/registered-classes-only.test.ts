import { ClassRegistry } from 'beanwire';
import { describe, expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { markedModule } from './marker.js';

const CONFIG = 'org.springframework.beans.factory.config';
const TARGET_SOURCE = 'org.springframework.aop.target.SingletonTargetSource';

class Holder {
  type;
  types;
}
class Extended extends Object {}

function classesFor(folder, modules) {
  return new ClassRegistry({ modules })
    .register('Holder', Holder, { properties: { type: 'class', types: 'class[]' } })
    .register('Extended', Extended)
    .mapPackage('app', folder);
}

/** NAME is a class of a mapped package, or a module reference. */
const ROUTES = {
  class: '<bean class="NAME"/>',
  'an inner bean': '<util:list id="a"><bean class="NAME"/></util:list>',
  'a factory method': '<bean class="NAME" factory-method="make"/>',
  'a placeholder': '<context:property-placeholder/><bean class="${type:NAME}"/>',
  'an expression as the class': `<bean class="#{'NAME'}"/>`,
  type: '<util:list id="a"><value type="NAME">a</value></util:list>',
  'value-type': '<util:list id="a" value-type="NAME"><value>a</value></util:list>',
  'a value of the type Class': '<util:list id="a"><value type="java.lang.Class">NAME</value></util:list>',
  'a property that takes a class': '<bean class="Holder" p:type="NAME"/>',
  'a property that takes classes': '<bean class="Holder" p:types="Holder,NAME"/>',
  'an expression for such a property': `<bean class="Holder" p:type="#{'NAME'}"/>`,
  'Class.forName': '<bean class="java.lang.Class" factory-method="forName" c:_0="NAME"/>',
  'list-class': '<util:list id="a" list-class="NAME"/>',
  'util:constant': '<util:constant static-field="NAME.NAME_FIELD"/>',
  staticMethod: `<bean class="${CONFIG}.MethodInvokingBean" p:staticMethod="NAME.make"/>`,
  targetClass: `<bean class="${CONFIG}.MethodInvokingBean" p:targetClass="NAME" p:targetMethod="make"/>`,
  "a method's argument": `<bean class="${CONFIG}.MethodInvokingBean" p:staticMethod="java.lang.Class.forName" p:arguments="NAME"/>`,
  'a scope': `<bean class="${CONFIG}.CustomScopeConfigurer" p:scopes="a=NAME"/>`,
  'an editor': `<bean class="${CONFIG}.CustomEditorConfigurer">
    <property name="customEditors"><map><entry key="Holder" value="NAME"/></map></property></bean>`,
  'a service locator': `<bean class="${CONFIG}.ServiceLocatorFactoryBean" p:serviceLocatorInterface="NAME"/>`,
  'a pointcut':
    '<aop:config><aop:pointcut id="p" expression="within(NAME)"/></aop:config><bean class="Holder" p:type-ref="p"/>',
  'x:property-source': '<x:property-source class="NAME"/>',
  'x:if': '<x:if class="NAME"><bean class="NAME"/></x:if>',
  'x:beans-of': '<util:list id="a"><x:beans-of type="NAME"/></util:list>',
  'x:for-each': '<x:for-each var="t" in="NAME"><bean class="${t}"/></x:for-each>',
};
const BY_NAME_ONLY = {
  'T()': '<bean class="Object" p:a="#{T(NAME)}"/>',
  new: '<bean class="Object" p:a="#{new NAME()}"/>',
  'a condition': '<x:if test="#{T(NAME) != null}"/>',
  'a component scan':
    '<context:component-scan base-package="app" use-default-filters="false"><context:include-filter type="regex" expression=".*"/></context:component-scan>',
};

/** The load may fail either way, since the marker's class fits few of these places. */
async function imports(fragment, nameOf, modules) {
  const marker = markedModule();
  const xml = fragment.replaceAll(/NAME(?!_)/g, nameOf(marker)).replace('NAME_FIELD', 'NAME');
  await load(xml, { classes: classesFor(marker.folder, modules), onWarning() {} }).catch(() => {});
  return marker.wasImported();
}

describe.each([
  ['a mapped package', () => 'app.Marker', { ...ROUTES, ...BY_NAME_ONLY }],
  ['a module reference', ({ reference }) => reference, ROUTES],
])('%s', (_, nameOf, routes) => {
  test.each(Object.entries(routes))(
    'is imported through %s only if modules are allowed',
    async (_route, xml) => {
      expect(await imports(xml, nameOf, false)).toBe(false);
      expect(await imports(xml, nameOf, true)).toBe(true);
    },
  );
});

describe('built-in classes lead no further', () => {
  const call = (id, target, method, more = '') =>
    `<bean id="${id}" factory-bean="${target}" factory-method="${method}" ${more}/>`;
  const field = (target, name) =>
    `<bean id="field" class="${CONFIG}.FieldRetrievingFactoryBean" p:targetObject-ref="${target}" p:targetField="${name}"/>`;
  const path = (text) => `<util:property-path id="field" path="${text}"/>`;
  const OBJECT = `<util:properties id="properties"/>${call('object', '&amp;properties', 'getObjectType')}`;
  const SOURCE = `<bean id="source" class="${TARGET_SOURCE}" c:_0="#{T(Holder)}"/>`;
  const CONFIGURER = `<bean id="configurer" class="${CONFIG}.PropertyPlaceholderConfigurer"/>`;

  test.each([
    ['the container, by a path', CONFIGURER + path('configurer.ownContainer.classes.modules')],
    ['the container, by a field', CONFIGURER + field('configurer', 'ownContainer')],
    ['Function, by a path', SOURCE + path('source.targetClass')],
    [
      'Function, by an invoked method',
      `${SOURCE}<bean id="field" class="${CONFIG}.MethodInvokingFactoryBean" p:targetObject-ref="source" p:targetMethod="getTargetClass"/>`,
    ],
    ['Function, by a factory method', SOURCE + call('field', 'source', 'getTargetClass')],
    ["Object's methods", OBJECT + call('field', 'object', 'getPrototypeOf', 'c:_0-ref="object"')],
    ["Object's methods, as fields", OBJECT + field('object', 'getPrototypeOf')],
    [
      "Object's methods, by a subclass",
      '<bean id="field" class="Extended" factory-method="values" c:_0="a"/>',
    ],
    ["an array's methods, as fields", `<util:list id="list"/>${field('list', 'map')}`],
    [
      "Array's static members",
      `<util:list id="list"/>${call('field', '&amp;list', 'getObjectType', 'p:of="a"')}`,
    ],
  ])('to %s', async (_, fragment) => {
    const classes = classesFor('.', false);
    const error = await failureOf(async () => (await load(fragment, { classes })).getBean('field'));
    expect(error.code, error.message).toMatch(/^unknown-(property|method)$/);
  });
});
