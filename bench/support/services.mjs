// One context for both sides: a tree of services, each with a name, a number to convert and a reference.
const SPRING = 'http://www.springframework.org/schema';

export function beansFile(content) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="${SPRING}/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="${SPRING}/beans ${SPRING}/beans/spring-beans.xsd">
${content.join('\n')}
</beans>
`;
}

export function servicesFile(count) {
  const service = (_, index) => `  <bean id="service${index}" class="bench.Service">
    <property name="name" value="service ${index}"/>
    <property name="size" value="${index}"/>
    ${index > 0 ? `<property name="parent" ref="service${index >> 1}"/>` : ''}
  </bean>`;
  return beansFile(Array.from({ length: count }, service));
}

/** What each side must print for `servicesFile(count)`, from walking the objects that it built. */
export function checksumOf(count) {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += `service ${index}`.length + index + (index >> 1);
  return sum;
}
