import { expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { validateProject } from '../support/validation.js';
import { beans } from '../support/project.js';

const properties = { who: 'ann' };

test('x:id is resolved from the environment, while id stays as it is', async () => {
  const fragment = `<x:property-source location="app.yml"/>
    <bean x:id="\${who}.\${kind}" name="other" class="Object"/><bean id="\${who}" class="Object"/>
    <bean x:id="\${absent:plain}" class="Object"/>`;
  const context = await load(fragment, { properties, files: { 'app.yml': 'kind: store' } });
  expect(context.getBeanDefinitionNames()).toEqual(['ann.store', '${who}', 'plain']);
  expect(context.getAliases('ann.store')).toEqual(['other']);
});

test('a scoped proxy and a condition know the resolved name', async () => {
  const fragment = `<x:if bean="ann"><bean id="seen" class="Object"/></x:if>
    <bean x:id="\${who}" class="Object" scope="prototype"><aop:scoped-proxy/></bean>`;
  const context = await load(fragment, { properties });
  expect(context.getBeanDefinitionNames()).toEqual(['seen', 'scopedTarget.ann', 'ann']);
});

test.each([
  ['<bean x:id="${nobody}" class="Object"/>', 'unresolved-placeholder', '${nobody}'],
  ['<bean x:id="${nobody:}" class="Object"/>', 'invalid-document', 'gives an empty name'],
  ['<bean x:id="a" id="b" class="Object"/>', 'invalid-document', 'both "id" and "x:id"'],
  ['<bean id="ann" class="Object"/>\n<bean x:id="${who}" class="Object"/>', 'duplicate-name', '"ann"'],
])('%s is refused', async (fragment, code, message) => {
  const failure = await failureOf(load(fragment, { properties }));
  expect(failure).toMatchObject({ code, location: { column: 7 }, summary: expect.stringContaining(message) });
});

test('validate takes a name that the deployment decides for any that fits', async () => {
  const fragment = '<bean x:id="${who}Store" class="Object"/><bean class="Object" p:store-ref="annStore"/>';
  const files = { 'main.xml': beans(fragment) };
  expect((await validateProject(files, ['main.xml'], { assume: ['who'] })).found).toEqual([]);
  expect((await validateProject(files, ['main.xml'])).found).toEqual([
    'error unresolved-placeholder main.xml:2',
  ]);
});
