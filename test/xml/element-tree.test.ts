import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { beans } from '../support/project.js';
import { read, readFile, SPRING } from './read.js';

const valueOf = (element, name) => element.attributes.find((attribute) => attribute.name === name).value;
const withEntities = (declarations, fragment) =>
  `<!DOCTYPE beans [${declarations}]>\n<beans>${fragment}</beans>`;

describe('the element tree', () => {
  it('resolves any prefix, and lets an element redeclare one', async () => {
    const { root, messages } = await readFile(
      `<b:beans xmlns:b="${SPRING}/beans" xmlns="${SPRING}/util" xmlns:set="${SPRING}/p">
        <list/><bean xmlns="${SPRING}/beans" id="a" set:size="1"/><set/>
      </b:beans>`,
    );
    expect(messages).toEqual([]);
    expect(root.children.map(({ namespace }) => namespace.slice(SPRING.length))).toEqual([
      '/util',
      '/beans',
      '/util',
    ]);
    expect(root.children[1].attributes).toMatchObject([
      { namespace: '', name: 'id', value: 'a' },
      { namespace: `${SPRING}/p`, name: 'size', value: '1' },
    ]);
  });

  it('keeps every name and text, however many differ and whatever they mean to JavaScript', async () => {
    const names = ['__proto__', 'constructor', ...Array.from({ length: 2500 }, (_, index) => `n${index}`)];
    const elements = names.map((name, index) => `<o:${name} ${name}='v'>${index}<o:in/></o:${name}>`);
    const { root, messages } = await readFile(
      `<beans xmlns="${SPRING}/beans" xmlns:o="urn:other">${elements.join('')}</beans>`,
    );
    expect(messages).toEqual([]);
    expect(root.children.map(({ name, attributes, text }) => [name, attributes[0].name, text])).toEqual(
      names.map((name, index) => [name, name, String(index)]),
    );
  });

  it('takes a file from before namespaces, and never opens its DTD', async () => {
    const { root, messages } = await readFile(
      `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "missing.dtd">
      <beans default-dependency-check="all"><bean singleton="false" autowire="autodetect"/></beans>`,
    );
    expect(messages).toEqual([]);
    expect(root.children[0]).toMatchObject({ namespace: `${SPRING}/beans`, name: 'bean' });
  });

  it.each(['\n', '\r\n', '\r'])('locates elements and attributes when lines end in %j', async (lineEnd) => {
    const { root } = await readFile(
      beans(`<!-- é -->\n  <bean id = 'a'\n\tp:x="1"/>`).replaceAll('\n', lineEnd),
    );
    const [bean] = root.children;
    expect([bean, ...bean.attributes].map(({ location }) => location)).toMatchObject([
      { line: 3, column: 3, length: 5 },
      { line: 3, column: 9, length: 8 },
      { line: 4, column: 2, length: 7 },
    ]);
  });

  it('keeps text as written, around comments, CDATA and processing instructions', async () => {
    const { root } = await read(
      `<description> 007<!-- x -->&lt;<![CDATA[&amp;<?a "?>]]><?b it's?>&#x1F600; </description>`,
    );
    expect(root.children[0].text).toBe(' 007<&amp;<?a "?>😀 ');
  });

  it('turns white space in attributes into spaces, unless it is a character reference', async () => {
    const { root } = await read('<bean p:a="1\n\t2&#10;&amp;lt;>/" p:b=\'"\'/>');
    expect(root.children[0].attributes.map(({ value }) => value)).toEqual(['1  2\n&lt;>/', '"']);
  });

  it('treats __proto__ and constructor as ordinary names', async () => {
    const { root, messages } = await read(
      '<constructor xmlns="urn:a" __proto__="1"><__proto__/></constructor>',
    );
    expect(messages).toEqual([]);
    expect(root.children[0]).toMatchObject({
      name: 'constructor',
      attributes: [{ name: '__proto__', value: '1' }],
      children: [{ name: '__proto__' }],
    });
  });

  it('takes a namespace name that is no URI', async () => {
    const { messages } = await read('<bean odd:a="1"/><odd:thing/>', 'xmlns:odd="http://example.test/a b "');
    expect(messages).toEqual([]);
  });

  it('replaces entities that stand for text, other entities or elements', async () => {
    const { root, messages } = await readFile(
      withEntities(
        `<!-- ]> --><!ENTITY who "wor&#108;d]>"><!ENTITY who "ignored"><!ENTITY hello 'hello &who;'>
         <!ENTITY bean "<bean id='&who;'/>">`,
        '<description>&hello;</description><bean name="&hello;"/>&bean;',
      ),
    );
    expect(messages).toEqual([]);
    const [description, named, included] = root.children;
    expect([description.text, valueOf(named, 'name'), valueOf(included, 'id')]).toEqual([
      'hello world]>',
      'hello world]>',
      'world]>',
    ]);
    expect(included.location).toMatchObject({ line: 3, column: 64, length: 6 });
  });

  it('locates each use of an entity, whatever stands between them', async () => {
    const { root } = await readFile(withEntities('<!ENTITY b "<bean/>">', '<?skip this?>&b;<?and this?>&b;'));
    expect(root.children.map(({ location }) => location.column)).toEqual([21, 36]);
  });
});

describe('a malformed file', () => {
  it.each([
    ['<bean factory-bean="&name"/>', '2:21 a bare "&" is not allowed in XML; write "&amp;name"'],
    ['<description><!-- & -->a & b</description>', '2:26 a bare "&" is not allowed in XML; write "&amp;"'],
    ['<bean name="&nbsp;"/>', '2:13 the entity "&nbsp;" is not declared'],
    ['<bean name="a<b"/>', '2:14 "<" is not allowed in an attribute value'],
    ['<bean id="a" id="b"/>', '2:14 the attribute "id" is given twice'],
    ['<jee:jndi-lookup/>', `2:1 the prefix "jee" is not declared; add xmlns:jee="${SPRING}/jee"`],
    ['<bean id="a">', '3:1 found </beans>, but <bean> from line 2 is not closed'],
    ['<bean id=a/>', '2:10 an attribute value must stand in straight quotes'],
    ['<bean id="a"class="b"/>', '2:13 this tag is malformed'],
    ['<!-- a -- b -->', '2:8 "--" is not allowed inside a comment'],
    ['</beans><beans>', '2:9 there is more content after the root element'],
  ])('is refused at %s', async (fragment, message) => {
    const { root, problems, messages } = await read(fragment);
    expect(messages).toEqual([expect.stringContaining(message)]);
    expect([root, problems[0].code]).toEqual([undefined, 'invalid-document']);
  });

  it.each([
    ['', '1:1 the file is empty'],
    ['db.url=x', '1:1 expected the root element'],
    ['\n<?xml version="1.0"?><beans/>', '2:1 a blank line comes before the XML declaration'],
    ['<beans>\n<bean>', '2:7 the file ends before <bean>, from line 2, is closed'],
    [withEntities('<!ENTITY a SYSTEM "other.xml">', '&a;'), '1:18 the external entity "a" is refused'],
    [withEntities('<!ENTITY % a PUBLIC "a" "other.dtd">%a;', ''), '1:18 the external entity "a" is refused'],
    [withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'), '2:8 the entity "&a;" refers to itself'],
    [withEntities('<!ATTLIST bean scope CDATA "prototype">', ''), '1:18 attribute defaults'],
    [Buffer.from('<beans>\n <!-- é --></beans>', 'latin1'), '2:7 the file has bytes that are not valid'],
  ])('is refused: %s', async (content, message) => {
    expect((await readFile(content)).messages).toEqual([expect.stringContaining(message)]);
  });

  it('gives a tree or a located problem, however it is damaged', async () => {
    const clean = `<?xml version="1.0"?>${withEntities(
      '<!ENTITY e "<null/>">',
      `<bean xmlns:p="urn:p" p:a="&amp;"><property name='b'><list>&e;<value><![CDATA[c]]></value></list></property></bean><!-- d -->`,
    )}`;
    const edit = fc.tuple(fc.nat(clean.length), fc.nat(6), fc.constantFrom('', ...'<>&"\'/:;![]?- \n\0é'));
    const survives = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const damaged = edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        clean,
      );
      const { root, problems } = await readFile(damaged);
      expect(root ?? problems[0]).toBeDefined();
      for (const { location } of problems)
        expect(Math.min(location.line, location.column)).toBeGreaterThan(0);
    });
    await fc.assert(survives, { seed: 1, numRuns: 300 });
  });
});

describe('limits', () => {
  const nested = (depth) => `<util:list>${'<list>'.repeat(depth)}${'</list>'.repeat(depth)}</util:list>`;
  const codesOf = ({ problems }) => problems.map(({ code }) => code);

  it('allow 1,000 levels of elements', async () => {
    expect(codesOf(await read(nested(998)))).toEqual([]);
  });

  it.each([999, 100_000])('stop a nesting of %i lists', async (depth) => {
    expect(codesOf(await read(nested(depth)))).toEqual(['limit-exceeded']);
  });

  it.each(['<description>&e9;</description>', '<bean id="&e9;"/>'])(
    'stop entities that multiply in %s',
    async (use) => {
      const levels = Array.from(
        { length: 9 },
        (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`,
      );
      expect(codesOf(await readFile(withEntities(`<!ENTITY e0 "">${levels.join('')}`, use)))).toEqual([
        'limit-exceeded',
      ]);
    },
  );

  it('stop a file of more than 64 MB', async () => {
    expect(codesOf(await readFile(Buffer.alloc(65 * 2 ** 20)))).toEqual(['limit-exceeded']);
  });
});
