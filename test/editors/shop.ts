// The project that the editors open.

export const SHOP = {
  'package.json': '{ "type": "module", "beanwire": { "files": ["beans.xml"] } }',
  'shop.ts': `export class Store {}

export class Mailer {}

export class Orders {
  store?: Store;
  mailer?: Mailer;
}
`,
  'beans.xml': `<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="orderStore" class="./shop.ts#Store"/>
  <bean id="mailer" class="./shop.ts#Mailer"/>

  <bean id="orders" class="./shop.ts#Orders">
    <property name="store" ref="orderStor"/>
    <property name="mailer" ref="mailer"/>
  </bean>
</beans>
`,
};
