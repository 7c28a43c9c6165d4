import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { watched } from '../watch/edited-app.js';

const source = (name, more = '') => `<x:property-source location="${name}" ${more}/>`;
const holder = (text) => `<bean id="it" class="Object" p:value="${text}"/>`;

async function valueOf(fragment, text, options) {
  return (await load(fragment + holder(text), options)).getBean('it').value;
}

describe('formats', () => {
  it.each([
    ['a.properties', 'db.url=u\ndb.hosts[0]=a\ndb.hosts[1]=b\ndb.pin=007'],
    ['a.yml', 'db:\n  url: u\n  hosts: [a, b]\n  pin: 007'],
    ['a.YAML', '\ufeffdb.url: u\r\ndb.hosts:\r\n- a\r\n- b\r\n---\r\ndb.pin: 007'],
    ['old.yml', 'db:\r  url: u\r  hosts: a,b\r  pin: 007\r'],
    ['a.json', '{"db": {"url": "u", "hosts": ["a", "b"], "pin": "007"}}'],
    ['.env', '# note\nexport DB_URL="u" # why\nDB_HOSTS=a,b\nDB_PIN = 007'],
    ['.env.local', "DB_URL='u'\r\nDB_HOSTS=a,b\r\nDB_PIN=007\r\n"],
  ])('reads %s', async (name, text) => {
    expect(await valueOf(source(name), '${db.url} ${db.hosts} ${db.pin}', { files: { [name]: text } })).toBe(
      'u a,b 007',
    );
  });

  it('keeps values as they are written', async () => {
    const files = { 'a.yml': 'a: on\nb: 1.10\nc: ~\nl: [{ x: 1 }]', 'b.json': '{"d": 12345678901234567890}' };
    const text = '${a} ${b} [${c}] ${d} ${l[0].x} ${l.0.x}';
    expect(await valueOf(source('a.yml, b.json'), text, { files })).toBe(
      'on 1.10 [] 12345678901234567890 1 1',
    );
  });

  it('follows the quotes of a .env file', async () => {
    const files = { '.env': 'A=x#y\nB="1\\n${A}"\nC=\'${A}\'\nD="two\nlines"' };
    expect(await valueOf(source('.env'), '${A}|${B}|${C}|${D}', { files })).toBe(
      'x#y|1\nx#y|${A}|two\nlines',
    );
  });

  it.each([
    ['a.properties', 'password=hunter2hunter\nb=\\u12', 2, 1],
    ['a.yml', 'password: hunter2hunter\npassword: hunter2hunter', 2, 1],
    ['a.yml', 'a: 1\npassword: "hunter2hunter" x', 2, 27],
    ['a.json', '{\n "password": "hunter2hunter" "b": 1}', 2, 30],
    ['a.json', '{\n "password": "hunter2hunter}', 2, 14],
    ['a.json', '{\n "password": hunter2hunter}', 2, 14],
    ['a.json', '[]', 1, 1],
    ['.env', 'A=1\nDB_PASSWORD="hunter2hunter', 2, 13],
    ['.env', 'A=1\nexport DB_PASSWORD hunter2hunter', 2, 19],
  ])('places the fault in %s, case %#, and shows no secret', async (name, text, line, column) => {
    const error = await failureOf(load(source(name), { files: { [name]: text } }));
    expect(error).toMatchObject({ code: 'invalid-document', location: { line, column } });
    expect(error.location.file.endsWith(name)).toBe(true);
    const { folder, diagnostics } = await validateProject(
      { 'main.xml': beans(source(name) + holder('${a}')), [name]: text },
      ['main.xml'],
    );
    expect(diagnostics).toHaveLength(1);
    const { stderr, stdout } = await beanwire(['validate', 'main.xml'], { cwd: folder }).ended;
    expect(stdout + stderr).toContain(`${name}:${line}:${column}`);
    expect(error.message + stdout + stderr).not.toContain('hunter2');
  });
});

describe('slips', () => {
  it.each([
    ['a.yml', '```yaml\na: 1\n```', 'Markdown fence', 1],
    ['a.properties', '\n```\na=1\n```', 'Markdown fence', 2],
    ['a.yml', 'db:\n  url:\u00a0u', 'no-break space', 2],
    ['a.yml', 'db:\n\u00a0\u00a0url: u', 'no-break space', 2],
    ['a.yml', 'db:\n\turl: u', 'Tabs', 2],
    ['a.yml', 'db.url=u', '"key: value"', 1],
    ['a.json', '', 'empty', 1],
    ['a.json', '{"a": NaN}', 'no NaN', 1],
    ['a.json', '{"a": 1,\n}', 'before the bracket', 2],
  ])('names the cause in %s, case %#', async (name, text, cause, line) => {
    const error = await failureOf(load(source(name), { files: { [name]: text } }));
    expect(error).toMatchObject({ code: 'invalid-document', location: { line } });
    expect(error.message).toContain(cause);
  });
});

describe('precedence', () => {
  const files = {
    'a.yml': 'a: a\nb: a\nc: a\nd: a',
    'b.json': '{"b": "b", "c": "b", "d": "b"}',
    'own.properties': 'a=own\ne=own',
  };
  const options = { files, env: { C: 'env', D: 'env' }, properties: { d: 'D' } };
  const both = source('a.yml') + source('b.json');

  it('is -D, variables, the later source, the earlier', async () => {
    expect(await valueOf(both, '${a} ${b} ${c} ${d}', options)).toBe('a b env D');
  });

  it.each([
    ['<context:property-placeholder location="own.properties"/>', 'a b env own'],
    [
      '<bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer" p:location="own.properties"/>',
      'own b env own',
    ],
  ])('works with %s', async (configurer, expected) => {
    expect(await valueOf(both + configurer, '${a} ${b} ${c} ${e}', options)).toBe(expected);
  });

  it('works beside a configurer that has another syntax', async () => {
    const configurer = `<bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"
      p:location="own.properties" p:placeholderPrefix="%{"/>`;
    expect(await valueOf(both + configurer, '${a} %{e}', options)).toBe('a own');
  });

  it('fails on a placeholder that no source has', async () => {
    expect((await failureOf(valueOf(both, '${nope}', options))).code).toBe('unresolved-placeholder');
  });
});

describe('early use', () => {
  it('decides imports, profiles and further sources', async () => {
    const files = {
      'a.yml': 'part: mail\nspring.profiles.active: dev',
      'mail.yml': 'spring.profiles.active: [prod, eu]',
      'mail.xml': beans('<bean id="mail" class="Object"/>'),
    };
    const fragment = `${source('a.yml', 'profiles="true"')}${source('${part}.yml')}<import resource="\${part}.xml"/>
      <beans profile="dev"><bean id="dev" class="Object"/></beans><beans profile="eu"><bean id="eu" class="Object"/></beans>`;
    expect((await load(fragment, { files })).getBeanDefinitionNames()).toEqual(['mail', 'eu']);
    expect((await load(fragment, { files, profiles: ['dev'] })).getBeanDefinitionNames()).toEqual([
      'mail',
      'dev',
    ]);
  });

  it("reads each active profile's file and document, the later on top", async () => {
    const files = {
      'app.yml':
        'a: 0\nb: 0\nc: 0\nd: 0\n---\nspring.config.activate.on-profile: one\nd: 1\n---\nspring.config.activate.on-profile: no\nd: 9',
      'app-one.yml': 'b: 1\nc: 1',
      'app-two.yml': 'c: 2',
      '.env.two': 'E=2',
    };
    const fragment = source('app.yml', 'profiles="true"') + source('.env', 'profiles="true" optional="true"');
    expect(await valueOf(fragment, '${a}${b}${c}${d}${e}', { files, profiles: ['one', 'none', 'two'] })).toBe(
      '01212',
    );
  });

  it.each(['gone.yml', 'conf/*.yml'])('needs optional for the missing %s', async (name) => {
    expect(await valueOf(source(name, 'optional="true"'), '${a:none}')).toBe('none');
    expect(await failureOf(load(source(name)))).toMatchObject({
      code: 'missing-resource',
      location: { line: 2 },
    });
  });

  it.each([
    '',
    'location="a.yml" class="A"',
    'class="Object" profiles="true"',
    'location="a.yml" optional="maybe"',
  ])('refuses the attributes: %s', async (attributes) => {
    const error = await failureOf(load(`<x:property-source ${attributes}/>`));
    expect(error).toMatchObject({ code: 'invalid-document', location: { line: 2 } });
  });

  it('is watched, and so is an optional file that appears', async () => {
    const fragment = `${source('a.json')}${source('.env', 'optional="true"')}<bean id="a" class="Part" p:value="\${v}"/><bean id="b" class="Part"/>`;
    const app = await watched(fragment, { files: { 'a.json': '{"v": 1}' } });
    expect(await app.save({ 'a.json': '{"v": 2}' })).toMatchObject({ rebuilt: ['a'] });
    expect(await app.save({ '.env': 'V=3' })).toMatchObject({ rebuilt: ['a'] });
    expect(app.live.context.getBean('a').value).toBe('3');
    expect(app.live.context.getEnvironment().getProperty('v')).toBe('3');
  });
});

describe('classes', () => {
  const withClass = (Source, text = '${db.url}') =>
    valueOf('<x:property-source class="Source"/>', text, {
      classes: registry({ Source }),
      properties: { host: 'h' },
    });

  it('waits for getProperties(), and gives it the environment', async () => {
    class Source {
      setEnvironment(environment) {
        this.host = environment.getProperty('host');
      }
      getProperties = async () => ({ db: { url: this.host, ports: [1, 2] }, more: new Map([['a', true]]) });
    }
    expect(await withClass(Source, '${db.url} ${db.ports} ${more.a}')).toBe('h 1,2 true');
  });

  it('asks getProperty(key)', async () => {
    class Source {
      getProperty = (key) => (key === 'db.url' ? 'u' : undefined);
    }
    expect(await withClass(Source, '${db.url} ${other:none}')).toBe('u none');
  });

  it.each([
    ['bean-failed', { getProperties: () => Promise.reject(new Error('sealed')) }],
    ['conversion-failed', { getProperties: () => 'text' }],
    ['async-bean', { getProperty: async () => 'late' }],
    ['unknown-method', {}],
  ])('gives %s at the element', async (code, methods) => {
    class Source {}
    Object.assign(Source.prototype, methods);
    expect(await failureOf(withClass(Source))).toMatchObject({ code, location: { line: 2 } });
  });

  it('is run by no tool, and validate takes its keys for unknown', async () => {
    const files = {
      'main.xml':
        beans(`<x:property-source class="./vault.js#Vault"/><x:require properties="a"/><import resource="\${part}.xml"/>
        <bean id="it" class="./vault.js#Db" p:other-ref="imported"><x:bind prefix="db"/><property name="size" value="\${size}"/></bean>`),
      'vault.js': `import { writeFileSync } from 'node:fs';
        export class Vault { getProperties() { writeFileSync(new URL('ran', import.meta.url), ''); return {}; } }
        export class Db { size = 0; other; }`,
      'package.json': '{"type": "module"}',
    };
    const { found, folder } = await validateProject(files, ['main.xml']);
    expect(found.filter((each) => each.startsWith('error'))).toEqual([]);
    for (const command of ['generate', 'graph']) await beanwire([command, 'main.xml'], { cwd: folder }).ended;
    expect(existsSync(join(folder, 'ran'))).toBe(false);
  });

  it('is reported by validate if there is no such class', async () => {
    const files = { 'main.xml': beans('<x:property-source class="./gone.js#Vault"/>') };
    expect((await validateProject(files, ['main.xml'])).found).toEqual(['error unknown-class main.xml:2']);
  });
});
