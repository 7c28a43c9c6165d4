import { splitStaticMember } from '../../classes/properties.js';
import type { CheckedBean, Feature } from '../../context/feature.js';
import type { Steps } from '../../factory/creation/task.js';

/** Spring's other classes: resources, messages, YAML, and the factory beans that call methods or read fields. */
export const spring: Feature = {
  classGroups: [
    { names: /^org\.springframework\..*\.Yaml/, load: () => import('./yaml-factory-beans.js') },
    { names: /^org\.springframework\./, load: () => import('./classes.js') },
  ],
  harmlessClasses:
    /^(Yaml(Properties|Map)FactoryBean|(ClassPath|FileSystem|Path)Resource|(Map|Properties|Resource)PropertySource)$/,
  checkBean(bean) {
    if (bean.className === 'FieldRetrievingFactoryBean') return checkField(bean);
    return bean.className.startsWith('Yaml') ? bean.tryToMake() : undefined;
  },
};

function checkField(bean: CheckedBean): Steps<void> | undefined {
  const [whole, owner, field] = ['staticField', 'targetClass', 'targetField'].map((name) =>
    bean.inputs.get(name),
  );
  // The conversion of `targetClass` has been checked already.
  if (owner?.kind === 'text' && field?.kind === 'text')
    return bean.checkStaticField(owner.text.trim(), { ...field, text: field.text.trim() }, false);
  if (whole?.kind !== 'text') return undefined;
  const member = splitStaticMember(whole.text);
  return member && bean.checkStaticField(member.className, { ...whole, text: member.name }, true);
}
