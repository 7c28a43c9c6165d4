// What the validator can tell of data sources and scripts without opening a database.
import type { Input } from '../../classes/input.js';
import type { CheckedBean } from '../../context/feature.js';
import type { Value } from '../../definitions/value.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import type { Resource } from '../../resources/resource.js';
import { EMBEDDED_DRIVER, embeddedDialectWarning } from './data-sources.js';
import { missingDriver, requireFor } from './load-driver.js';
import { poolFactoryFor } from './pool-factories.js';
import { POOL_CLASSES, POOL_PROPERTIES, type PoolDefaults } from './pool-properties.js';
import { DRIVER_PACKAGES, driverPackageFor, schemeOf, type Setting } from './pool-settings.js';

export function checkJdbcBean(bean: CheckedBean): void {
  const { container, plan, inputs, className } = bean;
  const defaults = POOL_CLASSES[plan.definition.beanClassName!];
  const { location } = plan.definition;
  try {
    if (defaults || className === 'HikariConfig') checkPool(bean, defaults ?? { size: 1 });
    if (className === 'ResourceDatabasePopulator') checkScripts(container, inputs.get('scripts'));
    if (className !== 'EmbeddedDatabaseFactoryBean') return;
    const type = inputs.get('databaseType');
    const warning = embeddedDialectWarning(
      type?.kind === 'text' ? type.text : 'HSQL',
      type?.location ?? location,
    );
    if (warning) container.warn(warning);
    checkDriver(bean, EMBEDDED_DRIVER);
  } catch (error) {
    container.report(asBeansError(error, 'checking the bean', location));
  }
}

/** The values that only the deployment knows are left out, and without its URL little can be said of a pool. */
function checkPool(bean: CheckedBean, defaults: PoolDefaults): void {
  const { container, plan, inputs } = bean;
  const settings = [...inputs].flatMap(([name, input]): Setting[] => {
    const value = valueOfInput(input);
    return value === undefined || !POOL_PROPERTIES.has(name)
      ? []
      : [{ name, value, location: input.location }];
  });
  const isOpen = ([name, input]: [string, Input]): boolean =>
    valueOfInput(input) === undefined &&
    /^(url|jdbcUrl|dataSourceClassName|dataSourceProperties|poolProperties)$/.test(name);
  if (plan.definition.constructorArgumentValues?.length || [...inputs].some(isOpen))
    return checkLikelyDriver(bean);
  checkDriver(bean, poolFactoryFor(settings, defaults, (problem) => container.warn(problem)).packageName);
}

function checkDriver(bean: CheckedBean, name: string): void {
  const { container, plan } = bean;
  const { location } = plan.definition;
  if (requireFor(container, name, location)) return;
  const problem = missingDriver([name], location);
  if (bean.isOptionalPackage(name)) container.warn(problem);
  else container.report(problem);
}

/** For a pool whose settings aren't all known. The beginning of its URL, or its Java driver, may still tell. */
function checkLikelyDriver(bean: CheckedBean): void {
  const { container, plan } = bean;
  const { constructorArgumentValues = [], propertyValues = [], location } = plan.definition;
  const textsOf = (settings: readonly { value: Value }[]): string[] =>
    settings.flatMap(({ value }) => (value.kind === 'text' ? [value.text] : []));
  const meaning = (wanted: string) =>
    propertyValues.filter(({ name }) => POOL_PROPERTIES.get(name)?.meaning === wanted);
  const urls = textsOf([...constructorArgumentValues, ...meaning('url')]);
  const drivers = textsOf(meaning('driver'));
  // Such a pool takes its settings from another bean, which is checked itself.
  if (urls.length + drivers.length === 0) return;

  const stated = urls.map((url) => driverPackageFor(schemeOf(url) ?? '')).find(Boolean);
  if (stated) return checkDriver(bean, stated);
  const likely = drivers
    .flatMap((driver) => driver.split('.'))
    .map(driverPackageFor)
    .find(Boolean);
  const names = likely ? [likely] : Object.values(DRIVER_PACKAGES);
  if (!names.some((name) => requireFor(container, name, location)))
    container.warn(missingDriver(names, location));
}

function valueOfInput(input: Input): unknown {
  if (input.kind === 'text') return input.text;
  if (!('entries' in input)) return undefined;
  const entries = input.entries.map((entry) => entry.map(valueOfInput) as [unknown, unknown]);
  return entries.flat().includes(undefined) ? undefined : new Map(entries);
}

function checkScripts(container: Container, scripts: Input | undefined): void {
  for (const script of scripts && 'items' in scripts ? scripts.items : [scripts]) {
    if (script?.kind !== 'text') continue;
    const resources = container.converter.convert(script, {
      kind: 'array',
      element: { kind: 'Resource' },
    });
    // The context's conversion service may take the text on, and the validator doesn't run that.
    if (!Array.isArray(resources)) continue;
    for (const resource of resources as Resource[])
      if (!resource.exists()) container.report(resource.notFound().at(script.location));
  }
}
