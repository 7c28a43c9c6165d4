import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { migration } from './command-support.js';

const MVC = 'import org.springframework.web.bind.annotation.*;';
const java = (name, source) => ({ [`src/main/java/app/${name}.java`]: `package app; ${source}` });

/** The rows of the tables under a heading, as plain text. */
async function webPage(files) {
  const run = migration({ 'app.xml': beans('<bean class="java.util.ArrayList"/>'), ...files });
  await run.migrate();
  const page = run.text('migration/web.md').replace(/\[(`.*?`)\]\(.*?\)/g, '$1');
  return (heading, columns = 4) =>
    page
      .split(/^#+ /m)
      .find((section) => section.startsWith(heading))
      .match(/^\|.*/gm)
      .slice(2)
      .map((row) => row.replaceAll('`', '').slice(2, -2).split(' | ').slice(0, columns).join(' | '));
}

test("Spring MVC's routes have their prefixes, also where they are composed or inherited", async () => {
  const rows = await webPage({
    ...java('Api', `${MVC} @RestController @RequestMapping("/api") public @interface Api {}`),
    ...java(
      'Purge',
      `${MVC} @RequestMapping(method = RequestMethod.DELETE) public @interface Purge {
        @org.springframework.core.annotation.AliasFor(annotation = RequestMapping.class) String[] value();
      }`,
    ),
    ...java(
      'Crud',
      `${MVC} public interface Crud<T> { @PutMapping("{id}") void put(@PathVariable("id") T key); }`,
    ),
    ...java(
      'Pets',
      `@Api public class Pets implements Crud<Long> { public void put(Long key) {} @Purge("pets") public void clear() {} }`,
    ),
    ...java(
      'Owners',
      `${MVC} @org.springframework.stereotype.Controller @RequestMapping({ "/owners/", "/people" }) public class Owners {
        static final String FIND = "/find";
        @GetMapping(path = FIND, params = "all")
        public void find(@RequestParam(name = "p", defaultValue = "1") int page, org.springframework.ui.Model model) {}
      }`,
    ),
  });
  expect(rows('Routes')).toEqual([
    'DELETE | /api/pets |  | Pets.clear',
    'PUT | /api/{id} | path id: Long | Pets.put',
    'GET | /owners/find | query p: int = 1, if params all | Owners.find',
    'GET | /people/find | query p: int = 1, if params all | Owners.find',
  ]);
});

test('JAX-RS routes follow interfaces and locators', async () => {
  const rows = await webPage({
    ...java(
      'Loans',
      `import javax.ws.rs.*; @Path("loans") public interface Loans {
        @POST void add(@QueryParam("dry") @DefaultValue("false") boolean isDry, String json);
        @Path("{id}") Loan loan(@PathParam("id") long id);
      }`,
    ),
    ...java('Loan', 'public class Loan { @javax.ws.rs.GET @javax.ws.rs.Path("rate") public void rate() {} }'),
  });
  expect(rows('Routes')).toEqual([
    'POST | /loans | query dry: boolean = false, body json: String | Loans.add',
    'GET | /loans/{id}/rate |  | Loan.rate',
  ]);
});

test('routes of the XML are listed', async () => {
  const rows = await webPage({
    'app.xml': beans(
      `<bean class="org.springframework.web.servlet.handler.SimpleUrlHandlerMapping">
         <property name="mappings"><props><prop key="/a">shop</prop></props></property>
         <property name="urlMap"><map><entry key="b" value-ref="shop"/></map></property>
       </bean>
       <bean class="org.springframework.web.servlet.handler.SimpleUrlHandlerMapping">
         <property name="mappings"><value>
           /c=shop
         </value></property>
       </bean>
       <bean id="shop" name="/d" class="app.Shop"/>
       <mvc:view-controller path="/e" view-name="welcome"/>`,
      'xmlns:mvc="http://www.springframework.org/schema/mvc"',
    ),
  });
  expect(rows('Routes')).toEqual([
    'any | /a |  | bean shop',
    'any | /b |  | bean shop',
    'any | /c |  | bean shop',
    'any | /d |  | app.Shop',
    'GET | /e |  | view welcome',
  ]);
});

test("web.xml's servlets, filters, listeners and security constraints are listed", async () => {
  const filter = (name) =>
    `<filter><filter-name>${name}</filter-name><filter-class>lib.${name}</filter-class></filter>`;
  const mapping = (kind, name, path) =>
    `<${kind}-mapping><${kind}-name>${name}</${kind}-name><url-pattern>${path}</url-pattern></${kind}-mapping>`;
  const constraint = (path, rest) =>
    `<security-constraint><web-resource-collection><url-pattern>${path}</url-pattern></web-resource-collection>${rest}</security-constraint>`;
  const rows = await webPage({
    'src/main/webapp/WEB-INF/web.xml': `<web-app>
      <listener><listener-class>lib.Counter</listener-class></listener>
      ${filter('Zip')} ${filter('Login')}
      ${mapping('filter', 'Login', '/office/*')}
      ${mapping('filter', 'Zip', '/*')}
      <servlet><servlet-name>files</servlet-name><servlet-class>lib.Files</servlet-class></servlet>
      ${mapping('servlet', 'files', '*.pdf')}
      ${constraint('/office/*', '<auth-constraint><role-name>manager</role-name></auth-constraint>')}
      ${constraint('/closed', '<auth-constraint/>')}
    </web-app>`,
  });
  expect(rows('Servlets')).toEqual(['files | lib.Files | *.pdf']);
  expect(rows('Filters', 3)).toEqual(['Login | lib.Login | /office/*', 'Zip | lib.Zip | /*']);
  expect(rows('Listeners')).toEqual(['lib.Counter']);
  expect(rows('Security', 3)).toEqual(['/office/* | all | manager', '/closed | all | no one']);
});
