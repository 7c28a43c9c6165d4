import type { ClassRegistry } from '../../classes/class-registry.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { ContainerAware } from '../support/container-aware.js';

/** As the bean `lifecycleProcessor`, it limits how long the beans of one phase may take to stop. */
class DefaultLifecycleProcessor extends ContainerAware {
  /** In milliseconds, with Spring's default. */
  timeoutPerShutdownPhase = 10_000;
  timeoutsForShutdownPhases = new Map<number, number>();

  afterPropertiesSet(): void {
    if (this.container.definitions.canonicalName('lifecycleProcessor') === this.beanName) return;
    const summary =
      'as on Spring, a DefaultLifecycleProcessor counts only under the name "lifecycleProcessor"';
    this.container.warn(new BeansError('ignored-setting', summary, { location: this.locationOf() }));
  }

  timeoutOfPhase(phase: number): number {
    return this.timeoutsForShutdownPhases.get(phase) ?? this.timeoutPerShutdownPhase;
  }
}

export function register(classes: ClassRegistry): void {
  classes.register(
    'org.springframework.context.support.DefaultLifecycleProcessor',
    DefaultLifecycleProcessor,
    {
      params: {},
      properties: { timeoutPerShutdownPhase: 'int', timeoutsForShutdownPhases: 'Map<int, int>' },
    },
  );
}
