import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';

export const SHOP = beans(`
  <bean id="web" class="com.acme.Web" depends-on="audit"><constructor-arg ref="service"/></bean>
  <bean id="orders" name="service" parent="base" scope="prototype" lazy-init="true">
    <property name="dao" ref="dao"/>
  </bean>
  <bean id="base" class="com.acme.Service" abstract="true"/>
  <bean id="dao" factory-bean="pool" factory-method="dao"/>
  <bean id="pool" class="com.acme.PoolFactoryBean"/>
  <bean id="audit" class="com.acme.Audit"/>`);

export const ODD_NAMES = [
  'end',
  'say "hi"',
  '<script>window.ran=1</script>',
  '<!--<script>',
  'a#35;b &amp; &nope;',
  'back\\N\\',
  "$& $' `x` **y** $$z$$",
  'two\nlines',
  '%%{init}%% direction TB',
  '__proto__',
  '名前 😀',
];

const attribute = (text) => text.replace(/[&<"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Each bean needs the first, through a property of its own name. */
export const ODD = beans(
  ODD_NAMES.map(attribute)
    .map(
      (name, index) =>
        `<bean id="${name}" class="a.B">${index ? `<constructor-arg name="${name}" ref="end"/>` : ''}</bean>`,
    )
    .join('\n'),
);

/** Each bean needs the next, and two far ones. */
export function tangle(count) {
  const needs = (index) => [index + 1, index * 2 + 7, index * 3 + 50].filter((each) => each < count);
  const bean = (index) =>
    `<bean id="n${index}" class="a.B" ${needs(index)
      .map((each) => `p:to${each}-ref="n${each}"`)
      .join(' ')}/>`;
  return beans(Array.from({ length: count }, (_, index) => bean(index)).join('\n'));
}

export function graph(xml, args = [], files = {}) {
  return beanwire(['graph', 'main.xml', ...args], { cwd: project({ 'main.xml': xml, ...files }) }).ended;
}
