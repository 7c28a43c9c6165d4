import type { ClassRegistry } from '../../classes/class-registry.js';
import type { Feature } from '../../context/feature.js';
import { ListFactoryBean, MapFactoryBean, SetFactoryBean } from './collection-factory-beans.js';
import { JDK_COLLECTIONS } from './jdk-collections.js';
import { utilHandler } from './namespace.js';

const CONFIG = 'org.springframework.beans.factory.config';

/** The `util:` namespace, and the collections that it makes. */
export const util: Feature = {
  namespaces: [utilHandler],
  registerClasses,
  harmlessClasses: /^((List|Set|Map)FactoryBean|Properties|ArrayList|HashSet|HashMap)$/,
  checkBean(bean) {
    const hasTargetClass = bean.inputs.has(`target${bean.className.replace('FactoryBean', '')}Class`);
    return hasTargetClass && !bean.isForJava ? bean.tryToMake() : undefined;
  },
};

function registerClasses(classes: ClassRegistry): void {
  classes
    .register(`${CONFIG}.ListFactoryBean`, ListFactoryBean, {
      params: {},
      properties: { sourceList: 'unknown[]', targetListClass: 'class', singleton: 'boolean' },
    })
    .register(`${CONFIG}.SetFactoryBean`, SetFactoryBean, {
      params: {},
      properties: { sourceSet: 'Set<unknown>', targetSetClass: 'class', singleton: 'boolean' },
    })
    .register(`${CONFIG}.MapFactoryBean`, MapFactoryBean, {
      params: {},
      properties: { sourceMap: 'Map<unknown, unknown>', targetMapClass: 'class', singleton: 'boolean' },
    });
  for (const [name, standIn] of JDK_COLLECTIONS) classes.register(name, standIn);
}
