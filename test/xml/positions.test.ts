import { join } from 'node:path';
import { BeansError, loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { numRuns, seed } from '../environment/fuzzing.js';
import { beans, project, writeFiles } from '../support/project.js';

const LINE_END = /\r\n|\r|\n/;
const textOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
const space = textOf(' ', '\t', '\n', '\r', '\r\n');
const ANYWHERE = ['a', ' ', 'é', '中', '😀', '>', '/', '\n', '\r', '\r\n'];
const content = textOf(...ANYWHERE, '&amp;', '&#x1F600;', '&word;');

/** Whatever may stand between two beans. */
const filler = fc.oneof(
  space,
  textOf(...ANYWHERE, '<', '&', '"', '<bean>').map((text) => `<!--${text}-->`),
  textOf(...ANYWHERE, '<', '"', "'").map((text) => `<?note ${text}?>`),
  fc
    .tuple(space, content)
    .map(([gap, text]) => `<bean ${gap}class${gap}=${gap}'Object' p:a="${text}"${gap}/>`),
  fc
    .tuple(content, textOf(...ANYWHERE, '<', '&', '<!--'))
    .map(([text, raw]) => `<bean class="Object"><description>${text}<![CDATA[${raw}]]></description></bean>`),
  fc.constant('&bean;'),
);

const DOCTYPE = `<!DOCTYPE beans [<!ENTITY word "é\r\n😀"><!ENTITY bean "<bean class='Object'/>">]>`;

/** The fault stands at `§`. */
const fault = fc.constantFrom(
  '<bean class="Object" p:a="TEXT" §p:b-ref="absent"/>',
  '<bean class="Object" p:a="TEXT" §colour="red"/>',
  '<bean class="Object" p:a="TEXT" §p:a="again"/>',
  '<bean class="Object" p:a="TEXT§&unknown;"/>',
  '<bean class="Object" p:a="TEXT" id=§bare/>',
  '<bean class="Object"><description>TEXT</description>§<proprety/></bean>',
  '<bean class="Object"><description>TEXT<?a?><!--b-->§& </description></bean>',
  '<bean class="Object"><description>TEXT§</bean>',
  '<util:list id="a"><value>TEXT§</util:list>',
);

it('places a fault exactly, whatever stands before it', async () => {
  const folder = project();
  const fillers = fc.array(filler, { maxLength: 5 }).map((parts) => parts.join(''));
  const isExact = fc.asyncProperty(fillers, fault, content, fillers, async (before, faulty, text, after) => {
    const marked = DOCTYPE + beans(before + faulty.replace('TEXT', () => text) + after);
    const lines = marked.slice(0, marked.indexOf('§')).split(LINE_END);
    writeFiles(folder, { 'a.xml': marked.replace('§', '') });
    const { diagnostics } = await validate(join(folder, 'a.xml'));
    expect(diagnostics).toMatchObject([{ line: lines.length, column: lines.at(-1).length + 1 }]);
  });
  await fc.assert(isExact, { seed, numRuns: numRuns(200) });
});

it('names mismatched tags with their prefixes', async () => {
  const folder = project({ 'a.xml': beans('<util:list id="a">\n  </util:set>') });
  expect((await validate(folder)).diagnostics).toMatchObject([
    {
      line: 3,
      column: 3,
      message: expect.stringContaining('found </util:set>, but <util:list> from line 2'),
    },
  ]);
});

const CLEAN = `<?xml version="1.0" encoding="UTF-8"?>\r\n${DOCTYPE}${beans(`
  <context:property-placeholder/>
  <bean id="a" class="Object" p:text="\${key:&word;}" p:sum="#{1 + 2}">
    <property name="items"><map><entry key="k"><list><value>1</value>&bean;<ref bean="b"/></list></entry></map></property>
  </bean>
  <util:set id="b"><value type="int">7</value><null/></util:set><alias name="a" alias="c"/>
  <x:for-each var="n" in="1,2"><bean id="n\${n}" parent="a"/></x:for-each>
  <beans profile="!dev &amp; (a | !b)"><!-- c --><bean class="Object"><description><![CDATA[d]]></description></bean></beans>`)}`;

const PIECES = ['', ...'<>&"\'/:;![]?-#${}%(), \n\r\0é😀', '<!--', ']]>', '&bean;', '<beans>', '<bean/>'];

it('gives a context or a fault at a place in the file, however the file is damaged', async () => {
  const folder = project();
  const file = join(folder, 'a.xml');
  const place = fc.noBias(fc.nat(CLEAN.length));
  const moved = fc.tuple(place, fc.nat(40)).map(([from, length]) => CLEAN.slice(from, from + length));
  const edit = fc.tuple(place, fc.nat(8), fc.oneof(fc.constantFrom(...PIECES), moved));
  const survives = fc.asyncProperty(fc.array(edit, { maxLength: 3 }), async (edits) => {
    const damaged = edits.reduce(
      (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
      CLEAN,
    );
    writeFiles(folder, { 'a.xml': damaged });
    const places = [...(await validate(file, { env: {} })).diagnostics];
    try {
      await (await loadContext(file, { env: {}, onWarning() {} })).close();
    } catch (error) {
      expect(error).toBeInstanceOf(BeansError);
      expect(error.code).not.toBe('bean-failed');
      places.push(error.location);
    }
    const lines = damaged.split(LINE_END);
    for (const { line, column } of places) {
      expect(column).toBeGreaterThan(0);
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
    }
  });
  await fc.assert(survives, { seed, numRuns: numRuns(200), examples: [[[]]] });
});
