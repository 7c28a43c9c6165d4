// The supertypes of the Java EE types that projects implement. class-facts.ts describes the notation.

/** Jakarta EE 9 renamed the packages, and left the types as they were. */
export const ENTERPRISE = ['javax', 'jakarta']
  .map(
    (root) => `
package ${root}.jms
interface ConnectionFactory
interface ExceptionListener
interface MessageListener
interface QueueConnectionFactory implements ${root}.jms.ConnectionFactory
interface TopicConnectionFactory implements ${root}.jms.ConnectionFactory

package ${root}.servlet
interface Filter
abstract GenericServlet implements ${root}.servlet.Servlet ${root}.servlet.ServletConfig Serializable
interface Servlet
interface ServletConfig
interface ServletContext
interface ServletContextListener implements EventListener
interface ServletRequest
interface ServletRequestListener implements EventListener
interface ServletResponse

package ${root}.servlet.http
abstract HttpServlet extends ${root}.servlet.GenericServlet
interface HttpServletRequest implements ${root}.servlet.ServletRequest
interface HttpServletResponse implements ${root}.servlet.ServletResponse
interface HttpSession
interface HttpSessionListener implements EventListener
`,
  )
  .join('');
