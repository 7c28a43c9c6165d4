import { expect, test } from 'vitest';
import { javaProject, migrated } from './classes-support.js';

test('Javadoc, annotations and the bodies that are left to port stay in sight', async () => {
  const port = await migrated(
    javaProject('<bean id="refunds" class="shop.Refunds" p:level="HIGH"/>', {
      'shop.Customer': `import javax.persistence.*; import javax.validation.constraints.*;
        @Entity @Table(name = "shop_customers") public class Customer {
          /** Given by the database. */
          @Id @Column(name = "customer_no") private Long id;
          @NotNull @Size(max = 437) private String name;
          public Long getId() { return id; }
        }`,
      'shop.Level': `public enum Level {
        /** For small sums. */ LOW(1), HIGH(10);
        private final int weight;
        Level(int weight) { this.weight = weight; }
        public int getWeight() { return weight; }
      }`,
      'shop.Refunds': String.raw`import org.springframework.security.access.prepost.PreAuthorize;
        /**
         * Pays <b>back</b>, through {@link Bank#pay(int)}.
         * <p>Takes a {@code List<Customer>} &amp; more.
         * @author Ada
         */
        public class Refunds {
          private Level level;
          /** How much is checked. */
          public void setLevel(Level level) { this.level = level; }
          /**
           * @param cents the sum
           * @return who got it
           */
          @PreAuthorize("hasRole('CASHIER')")
          public Customer refund(@javax.validation.constraints.Max(5437) int cents) {
            /* @ts-nocheck */
            if (cents > 0)
              audit("*/\u2028");
            return org.library.Bank.pay(cents);
          }
          private void audit(String text) { org.library.Trail.add(text); }
        }`,
    }),
  );
  const expected = {
    'shop.Refunds': [
      ' * Pays **back**, through `Bank.pay(int)`.\n *\n * Takes a `List<Customer>` & more.',
      ' * @author Ada\n */',
      '/** How much is checked. */',
      '* @param cents - the sum\n   * @returns who got it',
      `// @PreAuthorize("hasRole('CASHIER')")`,
      '// cents: @javax.validation.constraints.Max(5437)',
      '// TODO: port @PreAuthorize',
      '    // if (cents > 0)\n    //   audit(',
      '// return org.library.Bank.pay(cents);',
      'org.library.Trail.add(text);',
    ],
    'shop.Customer': [
      '// @Table(name = "shop_customers")',
      '/** Given by the database. */\n  // @Id\n  // @Column(name = "customer_no")',
      '@Size(max = 437)',
    ],
    'shop.Level': ['/** For small sums. */', '// In Java: HIGH(10)', 'getWeight()', 'still to port.'],
  };
  for (const [name, texts] of Object.entries(expected))
    for (const text of texts) expect.soft(port.source(name)).toContain(text);
});
