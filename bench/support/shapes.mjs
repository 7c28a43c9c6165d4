// Contexts of awkward shapes, most of them wrong throughout. Each gives its files for a size, and names the work that is
// measured. `problems` is the code of a problem that `validate` must report, or empty for any.
const SPRING = 'http://www.springframework.org/schema';
const WORDS = ['order', 'user', 'account', 'billing', 'stock', 'mail', 'report'];
const PLAIN = { 'plain.js': 'export class Plain { v; r; }' };

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const nameOf = (index) => `${WORDS[index % 7]}${WORDS[Math.floor(index / 7) % 7]}Service${index}`;
const plain = (id, attributes = '', body = '') =>
  `<bean id="${id}" class="./plain.js#Plain" ${attributes}>${body}</bean>`;

function beans(...parts) {
  const prefixes = ['p', 'context'].map((prefix) => `xmlns:${prefix}="${SPRING}/${prefix}"`).join(' ');
  return `<beans xmlns="${SPRING}/beans" ${prefixes} xmlns:x="urn:beanwire:x">\n${parts.join('\n')}\n</beans>`;
}

const application = (...parts) => ({ ...PLAIN, 'app.xml': beans(...parts) });

/** One line of XML for each index, and each line has the problem. */
function wrong(problems, line) {
  return { work: 'validate', problems, files: (size) => application(lines(size, (i) => line(i, size))) };
}

export const SHAPES = {
  'missing refs': wrong('no-such-bean', (i, size) => plain(nameOf(i), `p:r-ref="${nameOf(i + size)}"`)),
  'missing parents': wrong('no-such-bean', (i, size) => plain(nameOf(i), `parent="${nameOf(i + size)}"`)),
  'missing depends-on': wrong('no-such-bean', (i, size) =>
    plain(nameOf(i), `depends-on="${nameOf(i + size)}"`),
  ),
  'missing factory beans': wrong(
    'no-such-bean',
    (i, size) => `<bean id="${nameOf(i)}" factory-bean="${nameOf(i + size)}" factory-method="make"/>`,
  ),
  'missing beans in expressions': wrong('', (i, size) => plain(nameOf(i), `p:v="#{${nameOf(i + size)}.v}"`)),
  'aliases of nothing': wrong('', (i, size) => `<alias name="${nameOf(i + size)}" alias="${nameOf(i)}"/>`),
  'missing modules': wrong('', (i) => `<bean id="b${i}" class="./${nameOf(i)}.js#Service"/>`),
  'missing exports': wrong('', (i) => `<bean id="b${i}" class="./plain.js#${nameOf(i)}"/>`),
  'missing imports': wrong('missing-resource', (i) => `<import resource="${nameOf(i)}.xml"/>`),
  'unknown properties': wrong('', (i) => plain(`b${i}`, `p:${nameOf(i)}="1"`)),
  'unknown attributes': wrong('invalid-document', (i) => plain(`b${i}`, 'lazy="true"')),
  'wrong attribute values': wrong('invalid-document', (i) => plain(`b${i}`, 'lazy-init="perhaps"')),
  'misplaced elements': wrong('invalid-document', (i) => plain(`b${i}`, '', '<propety name="v" value="1"/>')),
  'one id for all': wrong('duplicate-name', () => plain('same')),
  'passwords and missing refs': wrong(
    'no-such-bean',
    (i) => `<bean id="b${i}" class="com.acme.A" p:password="hunter${i}x" p:r-ref="gone${i}"/>`,
  ),
  'tangled cycles': wrong('circular-dependency', (i, size) =>
    plain(`b${i}`, '', `<constructor-arg ref="b${(i + 1) % size}"/><constructor-arg ref="b${i >> 1}"/>`),
  ),
  'cycles of two': wrong('circular-dependency', (i) =>
    plain(`b${i}`, '', `<constructor-arg ref="b${i ^ 1}"/>`),
  ),
  'a ring of parents': wrong('', (i, size) => plain(`b${i}`, `parent="b${(i + 1) % size}"`)),
  'a chain of parents without an end': wrong('', (i) => plain(`b${i}`, `parent="b${i + 1}"`)),
  'missing keys': {
    work: 'validate',
    problems: 'unresolved-placeholder',
    files: (size) => ({
      'app.properties': lines(size, (i) => `${nameOf(i)}.url=${i}`),
      ...application(
        '<context:property-placeholder location="app.properties"/>',
        lines(size, (i) => plain(`b${i}`, `p:v="\${${nameOf(i + size)}.url}"`)),
      ),
    }),
  },
  'a missing properties file': {
    work: 'validate',
    files: (size) =>
      application(
        '<context:property-placeholder location="absent.properties"/>',
        lines(size, (i) => plain(`b${i}`, `p:v="\${${nameOf(i)}.url}"`)),
      ),
  },
  'a chain of aliases': {
    work: 'load',
    files: (size) =>
      application(
        plain('a0'),
        lines(size, (i) => `<alias name="a${i}" alias="a${i + 1}"/>`),
        lines(size, (i) => plain(`b${i}`, `p:r-ref="a${size}"`)),
      ),
  },
  'a chain of parents': {
    work: 'load',
    files: (size) =>
      application(
        plain('b0'),
        lines(size, (i) => `<bean id="b${i + 1}" parent="b${i}" p:v="${i}"/>`),
      ),
  },
  'many imports': {
    work: 'validate',
    files: (size) => ({
      ...application(lines(size, (i) => `<import resource="part${i}.xml"/>`)),
      ...Object.fromEntries(Array.from({ length: size }, (_, i) => [`part${i}.xml`, beans(plain(`b${i}`))])),
    }),
  },
  'one bean, overridden again and again': {
    work: 'load',
    files: (size) => application(lines(size, () => `<beans>${plain('same')}</beans>`)),
  },
  'a prefix bound to each bean': {
    work: 'load',
    files: (size) => ({
      'app.properties': lines(size, (i) => `tenants.t${i}.v=${i}`),
      ...application(
        '<x:property-source location="app.properties"/>',
        lines(size, (i) => plain(`b${i}`, '', `<x:bind prefix="tenants.t${i}"/>`)),
      ),
    }),
  },
  'one primary among many': {
    work: 'load',
    files: (size) => ({
      'classes.ts': 'export class Pool {}\nexport class Dao { constructor(public pool: Pool) {} }',
      ...application(
        lines(size, (i) => `<bean id="pool${i}" class="./classes.ts#Pool" primary="${i === 0}"/>`),
        lines(size, (i) => `<bean id="dao${i}" class="./classes.ts#Dao" autowire="constructor"/>`),
      ),
    }),
  },
  'no primary among many': {
    work: 'validate',
    problems: 'ambiguous-bean',
    files: (size) => ({
      'classes.ts': 'export class Pool {}\nexport class Dao { constructor(public pool: Pool) {} }',
      ...application(
        lines(size, (i) => `<bean id="pool${i}" class="./classes.ts#Pool"/>`),
        lines(size, (i) => `<bean id="dao${i}" class="./classes.ts#Dao" autowire="constructor"/>`),
      ),
    }),
  },
  'a Java class with many fields': {
    work: 'migrate',
    files: (size) => ({
      'pom.xml': '<project/>',
      'src/main/resources/app.xml': beans('<bean id="wide" class="com.acme.Wide"/>'),
      'src/main/java/com/acme/Wide.java': `package com.acme;\npublic class Wide {\n${lines(
        size,
        (i) => `private int f${i} = ${i};\npublic void setF${i}(int f${i}) { this.f${i} = f${i}; }`,
      )}\n}`,
    }),
  },
};
