// Repositories as `migrate` translates them, on a real database.
import { expect, test } from 'vitest';
import { node } from '../generate/support.js';
import { beans, writeFiles } from '../support/project.js';
import { APP, javaProject, migrated } from './classes-support.js';

const IMPORTS = `
  import java.sql.ResultSet;
  import java.sql.SQLException;
  import java.time.LocalDate;
  import org.slf4j.Logger;
  import org.slf4j.LoggerFactory;
  import org.springframework.dao.EmptyResultDataAccessException;
  import org.springframework.jdbc.core.RowMapper;
  import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
  import org.springframework.jdbc.core.namedparam.NamedParameterJdbcDaoSupport;
  import org.springframework.jdbc.support.GeneratedKeyHolder;
  import org.springframework.jdbc.support.KeyHolder;
  import org.springframework.util.Assert;`;

const CLASSES = {
  'pets.Pet': `${IMPORTS}
    public class Pet {
      public String name;
      public int weight;
      public LocalDate born;
    }`,
  'pets.PetMapper': `${IMPORTS}
    public class PetMapper implements RowMapper<Pet> {
      public Pet mapRow(ResultSet rs, int row) throws SQLException {
        Pet pet = new Pet();
        pet.name = rs.getString("NAME");
        pet.weight = rs.getInt("weight");
        pet.born = rs.getObject("born", LocalDate.class);
        return pet;
      }
    }`,
  'pets.PetDao': `${IMPORTS}
    public class PetDao extends NamedParameterJdbcDaoSupport {
      private static final Logger LOG = LoggerFactory.getLogger(PetDao.class);
      protected void initDao() {
        getJdbcTemplate().execute("create table pets (id serial primary key, name text, weight int, born date default '2020-02-29')");
      }
      public int add(String name) {
        Assert.hasText(name, "A pet needs a name");
        KeyHolder keys = new GeneratedKeyHolder();
        getNamedParameterJdbcTemplate().update(
          "insert into pets (name) values (:name)", new MapSqlParameterSource("name", name), keys, new String[] {"id"});
        LOG.info("Added {}", name);
        return keys.getKey().intValue();
      }
      public Pet find(int id) {
        try {
          return getJdbcTemplate().queryForObject("select * from pets where id = ?", new PetMapper(), id);
        } catch (EmptyResultDataAccessException e) {
          return null;
        }
      }
      public List<String> names() {
        return getJdbcTemplate().query("select name from pets order by id", (rs, row) -> row + rs.getString(1));
      }
      public int countBornOn(LocalDate day) {
        return getJdbcTemplate().queryForObject("select count(*) from pets where born = ?", Integer.class, day);
      }
      public int heaviest() { return getJdbcTemplate().queryForInt("select max(weight) from pets"); }
    }`,
};

const XML = `
  <jdbc:embedded-database id="dataSource" type="POSTGRESQL"/>
  <bean id="pets" class="pets.PetDao"><property name="dataSource" ref="dataSource"/></bean>`;

const PROBE = `
  export class Probe {
    pets;
    async print() {
      const { pets } = this;
      const ids = [await pets.add('Rex'), await pets.add('Tom')];
      const refusal = await pets.add(' ').catch(String);
      const { born, ...found } = await pets.find(2);
      const rest = { missing: await pets.find(3), names: await pets.names(), heaviest: await pets.heaviest() };
      const twins = await pets.countBornOn(new Date(2020, 1, 29, 23));
      console.log(JSON.stringify({ ids, twins, refusal, found, born: born.toDateString(), ...rest }));
    }
  }`;

test('a repository runs without a line written by hand', { timeout: 180_000 }, async () => {
  const { out } = await migrated(javaProject(XML, CLASSES));
  const probe = '<bean id="probe" class="./src/probe.js#Probe" p:pets-ref="pets"/>';
  writeFiles(out, {
    'src/probe.js': PROBE,
    'probe.xml': beans(`<import resource="config/${APP}"/>${probe}`),
  });
  const args = ['node_modules/beanwire/dist/cli.js', 'run', 'probe.xml', '--call', 'probe.print'];
  const { status, stdout, stderr } = await node(out, args, { TZ: 'America/Denver' });
  expect(status, stderr).toBe(0);
  expect(stderr).toContain('INFO pets.PetDao: Added Rex');
  expect(JSON.parse(stdout)).toEqual({
    ids: [1, 2],
    refusal: 'java.lang.IllegalArgumentException: A pet needs a name',
    found: { name: 'Tom', weight: 0 },
    born: 'Sat Feb 29 2020',
    twins: 2,
    missing: null,
    names: ['0Rex', '1Tom'],
    heaviest: 0,
  });
});
