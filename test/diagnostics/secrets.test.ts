import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { codeFrame } from '../../src/diagnostics/code-frame.js';
import { looksSecret } from '../../src/diagnostics/secrets.js';
import { failureOf, load, registry } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';

const CANARY = 'Zq7canary';
const LEAK = /zq7|canary/i;

class Db {
  port = 0;
  password = 0;
  ports = [];
  settings = null;
  url = '';
  connect() {
    throw new Error(`refused ${this.url} ${JSON.stringify(this.settings)}`);
  }
}
class Refusing {
  constructor(text) {
    throw new Error(`can't log in with ${text}`);
  }
}
class RefusingFactory {
  text = '';
  getObjectType() {}
  async getObject() {
    throw new Error(`no ${this.text}`);
  }
}
const classes = registry({
  'app.Db': [Db, { properties: { port: 'int', password: 'int', ports: 'int[]' } }],
  'app.Refusing': Refusing,
  'app.RefusingFactory': RefusingFactory,
});
const db = (attributes, content = '') => `<bean id="db" class="app.Db" ${attributes}>${content}</bean>`;
const CONFIGURER = '<context:property-placeholder/>\n';
const textsOf = ({ message, summary, hint, stack }) => [message, summary, hint, stack].join('\n');

test.each([
  ...'password db.password DB_PASSWORD dbpassword db-passwd pwd clientSecret auth.token credentials'.split(
    ' ',
  ),
  ...'apiKey API_KEY apikey aws.secretAccessKey private-key passphrase mail.pass password2'.split(' '),
])('%s looks like a secret', (name) => expect(looksSecret(name)).toBe(true));

test.each(
  'tokenizer keyspace key primaryKey secretary bypass passenger token.ttl passwordEncoder PWD'.split(' '),
)('%s does not', (name) => expect(looksSecret(name)).toBe(false));

describe.each([
  CANARY,
  `  ${CANARY} "canary\\ `,
  `${CANARY},Zq7two`,
  `${CANARY}-${'canary'.repeat(30)}`,
  'canary.zq7/canary',
])('the secret %j', (secret) => {
  test.each([
    ['a conversion', db('p:port="${db.password}"')],
    ['a list', db('p:ports="1,${db.password}"')],
    ['a nested placeholder', db('p:port="${outer}"')],
    ["a placeholder's key", db('p:url="${a.${db.password}}"')],
    ['an expression', db('p:port="#{1 + ${db.password} +}"')],
    ['a name in an expression', db('p:port="#{${db.password}}"')],
    ['the result of an expression', db(`p:port="#{environment['db.password']}"`)],
    ['a reference', db('p:settings-ref="${db.password}"')],
    ['a class', '<bean class="${db.password}"/>'],
    ['a parent', '<bean parent="${db.password}"/>'],
    ['a scope', db('scope="${db.password}"') + '<bean class="app.Db" p:settings-ref="db"/>'],
    ['an import', '<import resource="${db.password}.xml"/>'],
    ['a properties file', '<util:properties id="p" location="${db.password}"/>'],
    ['a constructor', '<bean class="app.Refusing" c:_0="${db.password}"/>'],
  ])('stays out of a failure of %s', async (_, fragment) => {
    const options = { classes, env: { DB_PASSWORD: secret }, properties: { outer: 'x${db.password}' } };
    const texts = textsOf(await failureOf(load(CONFIGURER + fragment, options)));
    expect(texts).not.toMatch(LEAK);
    const file = join(project({ 'main.xml': beans(CONFIGURER + fragment) }), 'main.xml');
    expect(JSON.stringify((await validate(file, options)).diagnostics)).not.toMatch(LEAK);
  });
});

const FROM_BEAN = db(`p:port="#{p['api.key']}"`);
const YAML_BEAN = 'org.springframework.beans.factory.config.YamlPropertiesFactoryBean';

test.each([
  ['a property', db(`p:password="${CANARY}"`)],
  ['a default', CONFIGURER + db(`p:port="\${db.password:${CANARY}}"`)],
  ['a URL', db(`p:url="pg://me:${CANARY}@host/db" init-method="connect"`)],
  [
    'a prop',
    db(
      'init-method="connect"',
      `<property name="settings"><props><prop key="token">${CANARY}</prop></props></property>`,
    ),
  ],
  ['misplaced text', db('', `<property name="password">${CANARY}</property>`)],
  ['malformed XML', db('', `<property name="password" value="x&${CANARY};"/>`)],
  ['a properties bean', `<util:properties id="p" location="classpath:a.properties"/>\n${FROM_BEAN}`],
  ['a YAML bean', `<bean id="p" class="${YAML_BEAN}" p:resources="classpath:a.yml"/>\n${FROM_BEAN}`],
  ['an override', `<context:property-override location="classpath:b.properties"/>\n${db('')}`],
])('a secret written in %s is masked', async (_, fragment) => {
  const files = {
    'a.properties': `api.key=${CANARY}`,
    'a.yml': `api:\n  key: ${CANARY}`,
    'b.properties': `db.password=${CANARY}`,
  };
  const texts = textsOf(await failureOf(load(fragment, { classes, files })));
  expect(texts).toContain('******');
  expect(texts).not.toMatch(LEAK);
});

test("later lookups and warnings are masked, and the cause stays the user's", async () => {
  const warnings = [];
  const context = await load(
    `${CONFIGURER}<bean id="lazy" class="app.Refusing" c:_0="\${token}" lazy-init="true"/>
    <bean id="product" class="app.RefusingFactory" p:text="\${token}"/>
    ${db('p:url="${token}" destroy-method="connect"')}`,
    { classes, properties: { token: CANARY }, onWarning: (warning) => warnings.push(warning.message) },
  );
  const error = await failureOf(() => context.getBean('lazy'));
  expect(error.summary).toContain("can't log in with ******");
  expect(error.cause.message).toContain(CANARY);
  expect((await failureOf(context.getBeanAsync('product'))).summary).toContain('no ******');
  await context.close();
  expect(warnings).toEqual([expect.stringContaining('refused ******')]);
});

const summaryOf = async (fragment, properties) =>
  (await failureOf(load(CONFIGURER + fragment, { classes, properties }))).summary;

test.each(['a', 'true', 'password', 'int'])(
  'the secret "%s" is masked, and garbles nothing',
  async (secret) => {
    const plain = await summaryOf(db('p:port="${other}"'), { other: 'XX' });
    expect(await summaryOf(db('p:port="${pwd}"'), { pwd: secret })).toBe(plain.replace('XX', '******'));
    const elsewhere = `<bean class="app.Db" p:url="\${pwd}"/>\n${db(`p:settings-ref="${secret}"`)}`;
    expect(await summaryOf(elsewhere, { pwd: secret })).toBe(`no bean is named "${secret}"`);
  },
);

test("one context's secrets are nothing to another", async () => {
  await load(CONFIGURER + db('p:url="${token}"'), { classes, properties: { token: CANARY } });
  expect(await summaryOf(db(`p:port="${CANARY}"`), {})).toContain(CANARY);
});

test.each([
  ['a.xml', `<bean p:password="${CANARY}" HERE/>`, '<bean p:password="******" HERE/>'],
  ['a.xml', `<property value='${CANARY}' HERE\n name="pwd"/>`, `<property value='******' HERE`],
  ['a.xml', `<entry key="token">\n<value>${CANARY}</value><HERE/>`, '<value>******</value><HERE/>'],
  ['a.xml', `<a b="\${db.password:${CANARY}}" HERE/>`, '<a b="${db.password:******}" HERE/>'],
  ['a.xml', '<a password="${db.password}" HERE/>', '<a password="${db.password}" HERE/>'],
  ['a.xml', `<a url="pg://me:${CANARY}@host" HERE/>`, '<a url="pg://me:******@host" HERE/>'],
  ['a.xml', `<a HERE password="${CANARY}/>`, '<a HERE password="******'],
  ['a.xml', `<a HERE password="x<${CANARY}"/>`, '<a HERE password="******"/>'],
  ['a.properties', `HERE.password ${CANARY}`, 'HERE.password ******'],
  ['a.yml', `db: { token: ${CANARY}, HERE }`, 'db: { token: ******, HERE }'],
  ['a.ts', `const apiKey = '${CANARY}'; HERE`, "const apiKey = '******'; HERE"],
])('a frame of %s masks %j and keeps its carets in place', (file, source, shown) => {
  const before = source.slice(0, source.indexOf('HERE')).split('\n');
  const location = { file, line: before.length, column: before.at(-1).length + 1, length: 4 };
  const frame = codeFrame({ severity: 'error', code: 'x', summary: 'x', location }, { source });
  const [quoted, carets] = frame.split('\n').slice(-2);
  expect(quoted.slice(4)).toBe(shown);
  expect(carets.indexOf('^^^^')).toBe(quoted.indexOf('HERE'));
});

test('a line of half a million settings is searched for secrets once', async () => {
  const value = `${'a='.repeat(500_000)};password=${CANARY}`;
  const folder = project({
    'main.xml': beans(`<bean class="Object" depends-on="absent" p:url="${value}"/>`),
  });
  const { diagnostics } = await validate(join(folder, 'main.xml'));
  expect(diagnostics.map(({ code }) => code)).toEqual(['no-such-bean']);
});

test('the command line masks frames and causes', async () => {
  const cwd = project({
    'main.xml': beans(`<bean class="./db.mjs#Db" c:password="${CANARY}"/>`),
    'db.mjs': `export class Db { constructor(password) { throw new Error('no ' + password, { cause: new Error('bad ' + password) }); } }`,
  });
  const { stderr } = await beanwire(['run', 'main.xml'], { cwd }).ended;
  expect(stderr).toContain('c:password="******"');
  expect(stderr).toContain('caused by: Error: bad ******');
  expect(stderr).not.toMatch(LEAK);
});
