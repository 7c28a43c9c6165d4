import { describe, expect, it } from 'vitest';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';

const POM = '<project><groupId>com.acme</groupId><artifactId>shop</artifactId><version>1</version></project>';
const FILE = 'src/main/resources/context.xml';
const CLASSES = {
  OrderDao: 'class OrderDao extends org.springframework.jdbc.core.support.JdbcDaoSupport {}',
  Cache: `class Cache implements org.springframework.beans.factory.InitializingBean, java.io.Serializable {
    public void afterPropertiesSet() {}
    public void setUnit(java.util.concurrent.TimeUnit unit) {}
    public void setDao(OrderDao dao) {}
  }`,
};

async function errorsIn(fragment) {
  const files = {
    'pom.xml': POM,
    [FILE]: beans(fragment, `xmlns:jee="http://www.springframework.org/schema/jee"`),
  };
  for (const [name, source] of Object.entries(CLASSES))
    files[`src/main/java/com/acme/${name}.java`] = `package com.acme; public ${source}`;
  const { diagnostics } = await validateProject(files, [FILE]);
  return diagnostics.map(({ severity, code, message }) => `${severity} ${code} ${message}`);
}

const spring = (name, attributes) => `<bean class="org.springframework.${name}" ${attributes}/>`;

describe('without jars', () => {
  it.each([
    ['jdbc.datasource.DriverManagerDataSource', 'p:url="jdbc:h2:mem:"'],
    ['orm.hibernate3.annotation.AnnotationSessionFactoryBean', 'p:schemaUpdate="true"'],
    ['orm.hibernate5.LocalSessionFactoryBean', 'p:packagesToScan="com.acme"'],
    ['web.servlet.view.InternalResourceViewResolver', 'p:prefix="/" p:order="1"'],
    ['web.servlet.view.InternalResourceViewResolver', 'p:redirectHttp10Compatible="false"'],
    ['web.servlet.mvc.annotation.AnnotationMethodHandlerAdapter', 'p:cacheSeconds="0"'],
    ['scheduling.quartz.CronTriggerBean', 'p:cronExpression="0 0 * * * ?"'],
  ])('%s takes %s', async (name, attributes) => {
    expect(await errorsIn(spring(name, attributes))).toEqual([]);
  });

  it.each([
    ['orm.jpa.LocalContainerEntityManagerFactoryBean', 'packageToScan', 'packagesToScan'],
    ['web.servlet.view.InternalResourceViewResolver', 'sufix', 'suffix'],
    ['mail.javamail.JavaMailSenderImpl', 'userName', 'username'],
  ])('%s has no property %s', async (name, written, meant) => {
    expect(await errorsIn(spring(name, `p:${written}="a"`))).toEqual([
      expect.stringMatching(`^error unknown-property .*did you mean "${meant}"`),
    ]);
  });

  it.each([
    ['a number for a Spring class', spring('mail.javamail.JavaMailSenderImpl', 'p:port="abc"')],
    ["a constant of a JDK's enum", '<bean class="com.acme.Cache" p:unit="WEEKS"/>'],
    ['a property beside known interfaces', '<bean class="com.acme.Cache" p:colour="red"/>'],
    ['a property beside a known superclass', '<bean class="com.acme.OrderDao" p:colour="red"/>'],
    [
      'a bean whose type a JNDI lookup states',
      `<jee:jndi-lookup id="text" jndi-name="a" expected-type="java.lang.Thread"/>
      <bean class="com.acme.Cache" p:dao-ref="text"/>`,
    ],
  ])('%s is checked', async (_what, fragment) => {
    expect(await errorsIn(fragment)).toEqual([expect.stringMatching(/^error /)]);
  });

  it("a project's class inherits the setters of Spring's", async () => {
    const fragment = `<jee:jndi-lookup id="db" jndi-name="a" expected-type="javax.sql.DataSource"/>
      <bean class="com.acme.OrderDao" p:dataSource-ref="db"/>`;
    expect(await errorsIn(fragment)).toEqual([]);
  });
});
