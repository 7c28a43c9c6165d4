// Whether Spring acts on `@Autowired` in a context, of which a file may show only a part.
import { dirname } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import type { ValidationState } from '../validation-state.js';

const ANNOTATION_PROCESSOR = /\.(Autowired|Common)AnnotationBeanPostProcessor$/;
/** What these load has annotations on, whatever its XML says. */
const TURNS_ANNOTATIONS_ON = /^(ImportResource|ContextConfiguration|SpringJUnit\w*Config|SpringBoot\w+)$/;

/** The answers of the two exported functions are kept, since each bean's check asks. */
const probableAnswers = new WeakMap<ValidationState, boolean>();
const possibleAnswers = new WeakMap<ValidationState, boolean>();

function readsAnnotations({ hasAnnotationConfig, container }: ValidationState): boolean {
  return (
    hasAnnotationConfig ||
    [...container.definitions.values()].some(({ beanClassName = '' }) =>
      ANNOTATION_PROCESSOR.test(beanClassName),
    )
  );
}

/** Of the files in one folder that are loaded together, it is usual for only one to turn the annotations on. */
export function probablyReadsAnnotations(validation: ValidationState): boolean {
  const [root] = validation.files;
  const isNeighbourThatDoes = ({ hasAnnotationConfig, files: [other = ''] }: ValidationState): boolean =>
    hasAnnotationConfig && root !== undefined && other !== root && dirname(other) === dirname(root);
  const neighbours = validation.workspace?.javaContexts ?? [];
  return getOrCompute(
    probableAnswers,
    validation,
    () => readsAnnotations(validation) || neighbours.some(isNeighbourThatDoes),
  );
}

/** False only if nothing in the project could turn them on for this context. */
export function mayReadAnnotations(validation: ValidationState): boolean {
  const { workspace, java } = validation;
  return getOrCompute(possibleAnswers, validation, () =>
    workspace
      ? workspace.javaContexts.some(readsAnnotations) ||
        java!.projectSources.index.mentionsAnnotation(TURNS_ANNOTATIONS_ON)
      : readsAnnotations(validation),
  );
}
