import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { failureOf } from '../support/load.js';
import { beans, project, writeFiles } from '../support/project.js';
import { skipWithoutXerces } from '../xml/xerces-support.js';

const SECRET = 'what-the-other-file-says';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XINCLUDE = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const SPRING = 'org.springframework';

/** A server, and a folder with a file that nothing may read. `expectUntouched` takes whatever was said. */
async function setUp() {
  let connections = 0;
  const server = createServer((_, response) => response.end(SECRET)).on('connection', () => connections++);
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/a.xml`;
  const folder = project({ 'other.txt': SECRET, 'other.dtd': `<!ENTITY e "${SECRET}">` });
  async function expectUntouched(said) {
    expect(inspect(said, { depth: null })).not.toContain(SECRET);
    // Our own request shows that the server counts, and is served after any that came earlier.
    expect(await (await fetch(url)).text()).toBe(SECRET);
    expect(connections).toBe(1);
  }
  return { url, folder, expectUntouched };
}

const USE = beans('<bean id="a" class="Object"><property name="text"><value>&e;</value></property></bean>');

/** Each names an address, and gives the message that it is refused with, if any. */
const WAYS = {
  dtd: (at) => [`<!DOCTYPE beans SYSTEM "${at}">${beans('')}`],
  'entity-in-dtd': (at) => [`<!DOCTYPE beans PUBLIC "a" "${at}">${USE}`, '"&e;" is not declared'],
  schema: (at) => [
    beans('', `${XSI} xsi:schemaLocation="urn:a ${at}" xsi:noNamespaceSchemaLocation="${at}"`),
  ],
  stylesheet: (at) => [`<?xml-stylesheet href="${at}"?>${beans('')}`],
  entity: (at) => [`<!DOCTYPE beans [<!ENTITY e SYSTEM "${at}">]>${USE}`, 'external entity "e" is refused'],
  'public-entity': (at) => [`<!DOCTYPE beans [<!ENTITY\ne\tPUBLIC 'a' '${at}'>]>${USE}`, 'is refused'],
  'unused-entity': (at) => [`<!DOCTYPE beans [<!ENTITY e SYSTEM "${at}">]>${beans('')}`, 'is refused'],
  'parameter-entity': (at) => [`<!DOCTYPE beans [<!ENTITY % p SYSTEM "${at}">%p;]>${USE}`, 'is refused'],
  'made-entity': (at) => [
    `<!DOCTYPE beans [<!ENTITY % p "<!ENTITY e SYSTEM '${at}'>">%p;]>${USE}`,
    'parameter entity %p; is not supported',
  ],
};

/** These take a local file, as they are meant to. */
const LOCATIONS = (url) => [
  `<import resource="${url}"/>`,
  `<import resource="${url.replace('http', 'HTTP').replace('a.xml', '*.xml')}"/>`,
  `<import resource="\${absent:${url}}"/>`,
  `<x:property-source location="${url}"/>`,
  `<context:property-placeholder location="${url}"/>`,
  `<util:properties id="a" location="${url}"/>`,
  `<bean class="${SPRING}.beans.factory.config.YamlPropertiesFactoryBean" id="a" p:resources="${url}"/>`,
  `<bean class="${SPRING}.core.io.UrlResource" c:_0="${url}"/>`,
];

function documentsNaming(url, folder) {
  const addresses = [url, 'other.txt', pathToFileURL(join(folder, 'other.txt')), 'other.dtd'];
  return Object.entries(WAYS).flatMap(([way, write]) =>
    addresses.map((address, index) => {
      const [xml, refusal] = write(address);
      const name = `${way}-${index}.xml`;
      writeFiles(folder, { [name]: xml });
      return { file: join(folder, name), refusal };
    }),
  );
}

describe('loading', () => {
  it('opens no DTD, schema or entity', async () => {
    const { url, folder, expectUntouched } = await setUp();
    const errors = [];
    for (const { file, refusal } of documentsNaming(url, folder)) {
      if (refusal) {
        errors.push(await failureOf(loadContext(file)));
        expect(errors.at(-1).code).toBe('invalid-document');
        expect(errors.at(-1).message).toContain(refusal);
      } else {
        expect((await loadContext(file)).getBeanDefinitionNames()).toEqual([]);
      }
    }
    await expectUntouched(errors);
  });

  it('refuses a URL wherever a location is named', async () => {
    const { url, folder, expectUntouched } = await setUp();
    const file = join(folder, 'main.xml');
    const refused = { code: 'missing-resource', message: expect.stringContaining('never fetched') };
    for (const fragment of LOCATIONS(url)) {
      writeFiles(folder, { 'main.xml': beans(fragment) });
      expect(await failureOf(loadContext(file)), fragment).toMatchObject(refused);
      await validate(file);
    }
    for (const location of [url, new URL(url)]) {
      expect(await failureOf(loadContext(location))).toMatchObject(refused);
      expect((await validate(location)).diagnostics).toMatchObject([refused]);
    }
    writeFiles(folder, { 'main.xml': beans(`<bean class="${url}#A"/>`) });
    const error = await failureOf(loadContext(file));
    expect(error.code).toBe('unknown-class');
    await expectUntouched([error, await validate(file)]);
  });

  it('knows no XInclude', async () => {
    const { url, folder, expectUntouched } = await setUp();
    const includes = `<xi:include href="${url}"/><xi:include href="other.txt" parse="text"/>`;
    writeFiles(folder, { 'main.xml': beans(includes, XINCLUDE) });
    const error = await failureOf(loadContext(join(folder, 'main.xml')));
    expect(error.code).toBe('unknown-namespace');
    await expectUntouched(error);
  });
});

describe.each(['libxml2', 'xerces'])('validating with %s', (engine) => {
  if (engine === 'xerces') beforeEach(skipWithoutXerces);

  it('opens no DTD, schema, entity or inclusion', async () => {
    const { url, folder, expectUntouched } = await setUp();
    const documents = documentsNaming(url, folder);
    const includes = `<xi:include href="${url}"/><xi:include href="other.txt" parse="text"/>`;
    writeFiles(folder, { 'include.xml': beans(includes, XINCLUDE) });
    const { diagnostics } = await validate(folder, { engine });
    for (const { file, refusal } of documents) {
      const expected = refusal
        ? [{ code: 'invalid-document', message: expect.stringContaining(refusal) }]
        : [];
      expect(diagnostics.filter((each) => each.file === file)).toMatchObject(expected);
    }
    await expectUntouched(diagnostics);
  });

  const schema = (content, doctype = '') =>
    `${doctype}<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:mine">${content}</schema>`;
  const JOB = `<element name="job"><complexType><sequence>
    <element name="kind" type="string" minOccurs="0"/></sequence></complexType>
    </element><annotation><documentation>&e;</documentation></annotation>`;

  async function validateWith(folder, files) {
    writeFiles(folder, { 'main.xml': beans('<job xmlns="urn:mine"/>'), ...files });
    const namespaces = [{ namespace: 'urn:mine', schema: join(folder, 'mine.xsd'), parse() {} }];
    return validate(join(folder, 'main.xml'), { engine, namespaces }).then(
      ({ diagnostics }) => diagnostics,
      (error) => [error],
    );
  }

  it("takes an internal entity in a user's schema", async () => {
    const mine = schema(JOB, '<!DOCTYPE schema [<!ENTITY e "text">]>');
    expect(await validateWith(project(), { 'mine.xsd': mine })).toEqual([]);
  });

  it.each(['itself', 'include', 'import'])(
    "refuses an external entity in a user's schema: %s",
    async (way) => {
      const { url, folder, expectUntouched } = await setUp();
      const entities = `<!DOCTYPE schema [<!ENTITY e SYSTEM "other.txt"><!ENTITY f SYSTEM "${url}">]>`;
      const faulty = schema('<annotation><documentation>&e;&f;</documentation></annotation>', entities);
      const namespace = way === 'import' ? 'namespace="urn:part"' : '';
      const found = await validateWith(folder, {
        'mine.xsd':
          way === 'itself'
            ? faulty
            : schema(`<${way} ${namespace} schemaLocation="part.xsd"/><element name="job"/>`),
        'part.xsd': way === 'import' ? faulty.replace('urn:mine', 'urn:part') : faulty,
      });
      expect(found).toMatchObject([{ message: expect.stringContaining('external entity "e" is refused') }]);
      await expectUntouched(found);
    },
  );

  if (engine === 'libxml2') {
    it("takes an imported schema with a DOCTYPE like W3C's", async () => {
      const { folder } = await setUp();
      const doctype = `<!DOCTYPE schema PUBLIC "-//A//DTD//EN" "absent.dtd" [
      <!ATTLIST schema xmlns:part CDATA #FIXED "urn:part"><!ENTITY % p ''>]>`;
      const found = await validateWith(folder, {
        'mine.xsd': schema('<import namespace="urn:part" schemaLocation="part.xsd"/><element name="job"/>'),
        'part.xsd': schema('', doctype).replace('urn:mine', 'urn:part'),
      });
      expect(found).toEqual([]);
    });
  }

  it("fetches nothing that a user's schema includes", async () => {
    const { url, folder, expectUntouched } = await setUp();
    const found = await validateWith(folder, { 'mine.xsd': schema(`<include schemaLocation="${url}"/>`) });
    expect(found).toMatchObject([{ message: expect.stringContaining('never fetched') }]);
    await expectUntouched(found);
  });
});
