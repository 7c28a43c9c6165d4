import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { CURSOR, editor } from './editor.js';

const XML = beans(`<context:property-placeholder location="mail.properties"/>
  <bean id="mailer" class="./mailer.ts#Mailer" scope="prototype" p:port="\${smtp.port}" init-method="connect"
        p:password="\${smtp.login}"/>
  <bean id="shop" class="Object" p:mailer-ref="mailer"/>`);

async function hovering() {
  const client = await editor({
    'mailer.ts': `/** Sends mail. */
      export class Mailer {
        /** Of the server. */
        port = 0;
        password = '';
        connect(): void {}
      }`,
    'mail.properties': 'smtp.port=25\nsmtp.login=s3cr3t',
  });
  return async (before) =>
    (await client.ask('hover', 'app.xml', XML.replace(before, before + CURSOR)))?.contents.value;
}

test('a bean shows its class, scope and documentation, and no secret', async () => {
  const text = await (await hovering())('-ref="mai');
  expect(text).toMatch(/class +\.\/mailer\.ts#Mailer[^]*scope +prototype[^]*Sends mail\./);
  expect(text).not.toContain('s3cr3t');
});

test('a placeholder shows its value and origin, unless it is a secret', async () => {
  const after = await hovering();
  expect(await after('{smtp.po')).toMatch(/\$\{smtp\.port\} = "25"[^]*from mail\.properties:1/);
  expect(await after('{smtp.lo')).toMatch(/= \*+\n[^]*from mail\.properties:2/);
});

test('a class and its members show their types and documentation', async () => {
  const after = await hovering();
  expect(await after('#Mai')).toContain('Sends mail.');
  expect(await after('p:po')).toMatch(/port: number[^]*Of the server\./);
  expect(await after('"conn')).toContain('connect()');
  expect(await after('<bea')).toBeUndefined();
});

test("a Java bean shows its class's Javadoc", async () => {
  const client = await editor({
    'pom.xml': '<project/>',
    'src/main/java/shop/Mailer.java': 'package shop; /** Sends mail. */ public class Mailer {}',
  });
  const text = beans(`<bean id="mai${CURSOR}ler" class="shop.Mailer"/>`);
  const { contents } = await client.ask('hover', 'src/main/resources/app.xml', text);
  expect(contents.value).toMatch(/shop\.Mailer[^]*Sends mail\./);
});
