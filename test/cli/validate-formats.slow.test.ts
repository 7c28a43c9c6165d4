import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { XmlDocument } from 'libxml2-wasm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';

const require = createRequire(import.meta.url);

const NAME = 'conf/a b,c::50%#é[1].xml';
const FILES = {
  [NAME]: beans(
    '<bean class="com.acme.A" p:b-ref="{0}%0A&#10;::error::&lt;[x](y)]]>\u009B"/>\n<alias name="gone" alias="b"/>',
  ),
  'fine.xml': beans(''),
};
const BOTH_SEVERITIES = ['conf', '--rule', 'no-such-bean=error'];

async function report(format, args = BOTH_SEVERITIES, options = {}) {
  const where = { cwd: project(FILES), env: { GITHUB_WORKSPACE: '' }, ...options };
  return (await beanwire(['validate', ...args, '--format', format], where).ended).stdout;
}

describe('github', () => {
  it('writes one command a line, with its data and properties escaped', async () => {
    const file = 'file=conf/a b%2Cc%3A%3A50%25#é[1].xml';
    expect((await report('github')).split('\n')).toEqual([
      `::error ${file},line=2,col=26,title=no-such-bean::no bean is named "{0}%250A%0A::error::<[x](y)]]>\uFFFD"`,
      expect.stringContaining(`::warning ${file},line=3,`),
      '',
    ]);
  });

  it("gives paths from the repository's root", async () => {
    const root = project(FILES);
    const options = { cwd: join(root, 'conf'), env: { GITHUB_WORKSPACE: root } };
    expect(await report('github', ['.'], options)).toMatch(/^::warning file=conf\/a b/);
  });

  it('names no place where there is none', async () => {
    expect(await report('github', ['missing.xml'])).toMatch(/^::error title=missing-resource::/);
  });
});

describe('sarif', () => {
  const ajv = new Ajv({ schemaId: 'auto', format: 'full' });
  ajv.addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
  const fitsSchema = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

  async function validRun(args, options) {
    const log = JSON.parse(await report('sarif', args, options));
    fitsSchema(log);
    expect(fitsSchema.errors).toBeNull();
    expect(fitsSchema({ ...log, version: '2.0.0' })).toBe(false);
    return log.runs[0];
  }

  it('escapes paths, placeholders and links', async () => {
    const { results, tool } = await validRun();
    expect(results.map(({ level, ruleIndex }) => [level, tool.driver.rules[ruleIndex].id])).toEqual([
      ['error', 'no-such-bean'],
      ['warning', 'dangling-alias'],
    ]);
    expect(results[0].message.text).toBe('no bean is named "{{0}}%0A\n::error::<\\[x\\](y)]]>\u009B"');
    expect(results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'conf/a%20b%2Cc%3A%3A50%25%23%C3%A9%5B1%5D.xml' },
      region: { startLine: 2, startColumn: 26 },
    });
  });

  it('describes each rule', async () => {
    const [rule] = (await validRun()).tool.driver.rules;
    expect(rule.fullDescription.text).toMatch(/^No bean has the name/);
    expect(rule.help.text).toMatch(/^Correct the name/);
  });

  it('gives a file outside the working folder by its whole URI', async () => {
    const elsewhere = project(FILES);
    const { results } = await validRun([elsewhere]);
    expect(fileURLToPath(results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe(
      join(elsewhere, NAME),
    );
  });

  it('is valid with no problem, and with one that has no place', async () => {
    expect((await validRun(['fine.xml'])).results).toEqual([]);
    expect((await validRun(['missing.xml'])).results).toMatchObject([{ ruleId: 'missing-resource' }]);
  });

  it('places a problem that has no file on package.json, or else on the working folder', async () => {
    const uris = async (files) => {
      const { results } = await validRun(['missing.xml'], { cwd: project(files) });
      return results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
    };
    expect(await uris({ 'package.json': '{}' })).toEqual(['package.json']);
    expect(await uris({})).toEqual(['.']);
  });
});

describe('junit', () => {
  async function parsed(args) {
    const document = XmlDocument.fromString(await report('junit', args));
    onTestFinished(() => document.dispose());
    return (xpath) => document.eval(`string(${xpath})`);
  }

  it('fails a case for an error, and passes one for a warning', async () => {
    const at = await parsed();
    expect([at('/*/@tests'), at('/*/@failures'), at('//testsuite/@name')]).toEqual(['2', '1', NAME]);
    expect(at('//failure/@message')).toBe('no bean is named "{0}%0A\n::error::<[x](y)]]>\uFFFD"');
    expect(at('//testcase[2]/system-out')).toContain('"gone"');
  });

  it('fails the warnings once they are too many', async () => {
    expect((await parsed(['conf', '--max-warnings', '0']))('count(//failure)')).toBe('2');
  });

  it('gives each case a name of its own', async () => {
    const cwd = project({ 'a.xml': beans('<bean id="a" class="Object" depends-on="one,two"/>') });
    const xml = await report('junit', ['a.xml', 'gone.xml', 'lost.xml'], { cwd });
    expect([...xml.matchAll(/<testcase name="([^"]*)"/g)].map(([, name]) => name).toSorted()).toEqual([
      'missing-resource',
      'missing-resource (2)',
      'no-such-bean at 2:29',
      'no-such-bean at 2:29 (2)',
    ]);
  });

  it('has a passing case if nothing is wrong', async () => {
    const at = await parsed(['fine.xml']);
    expect([at('count(//testcase)'), at('count(//failure)')]).toEqual(['1', '0']);
  });

  it("replaces the characters that XML can't hold", async () => {
    expect((await parsed(['a\u001B\uFFFF.xml']))('//failure/@message')).toContain('a\uFFFD\uFFFD.xml');
  });
});
