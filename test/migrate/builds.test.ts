import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { migration } from './command-support.js';

const SHOP = {
  'pom.xml': `<project>
    <properties><db.url>h2</db.url></properties>
    <build><resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>conf</directory><filtering>true</filtering></resource>
    </resources></build>
    <profiles><profile><id>prod</id><properties><db.url>pg</db.url></properties></profile></profiles>
  </project>`,
  'conf/db.properties': 'db.url=${db.url}\n',
  'conf/more.xml': beans('<bean id="b" class="java.lang.String" c:_0="@db.url@"/>'),
  'src/main/resources/archetype-resources/template.xml': beans('<bean class="${package}.A"/>'),
  'src/main/resources/a.xml': beans(`<import resource="classpath:more.xml"/>
    <context:property-placeholder location="classpath:db.properties"/>
    <bean id="a" class="java.lang.String" c:_0="\${db.url}"/>`),
};

test("the POM's resource folders and properties are taken over, and its templates are not", async () => {
  const { migrate, text, out } = migration(SHOP);
  const { stdout } = await migrate();
  expect(stdout).toContain('0 placeholders without a value, 0 missing files');
  expect(text('config/conf/db.properties')).toBe('db.url=h2\n');
  expect(text('config/conf/more.xml')).toContain('c:_0="h2"');
  expect(text('migration/modules/main.md')).toContain("Copied with the build's properties filled in");
  expect(existsSync(join(out, 'config/src/main/resources/archetype-resources'))).toBe(false);
});

test('--maven-profile chooses the values, and must name a profile', async () => {
  const { migrate, text } = migration(SHOP);
  expect((await migrate('java', '--maven-profile', 'prd')).stderr).toContain('no POM has the profile "prd"');
  await migrate('java', '--maven-profile', 'prod');
  expect(text('config/conf/db.properties')).toBe('db.url=pg\n');
});
