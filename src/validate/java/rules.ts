// All that the rest of the validator asks of Java's rules. It gets them from a `JavaClasspath`, and doesn't import them, so
// that they load only in a Maven or Gradle project.
export { checkGrammar } from '../namespaces/grammars.js';
export { beansInUse } from './beans-in-use.js';
export { checkBootApplications } from './boot-applications.js';
export {
  checkJavaBean,
  checkMemberInExpression,
  expectInnerJavaBean,
  expectJavaBean,
  expectTypedInJava,
} from './check-java-bean.js';
export { InjectionChecker } from './injection.js';
export { JavaBeanReader } from './java-bean-reader.js';
export { noteProcessor } from './post-processors.js';
export { beansDefinedIn } from './project-beans.js';
export { noteUnreadImports, withDoubtInJava } from './proof.js';
export { inspectWebApplication } from './web-contexts.js';
