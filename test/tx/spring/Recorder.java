import java.util.ArrayList;
import java.util.List;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.MatchAlwaysTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * Prints what Spring does when one transactional method calls another, as a line for each case.
 * ../propagation.slow.test.ts has the same two methods. Arguments: JDBC_URL USER PASSWORD
 */
public class Recorder {
  static final List<String> SCENARIOS = List.of(
      "succeeds", "inner-throws", "inner-throws-caught", "outer-throws", "rollback-only",
      "sql-fails", "sql-fails-caught", "sql-failure-ignored");

  static class InnerFailure extends RuntimeException {}

  static class OuterFailure extends RuntimeException {}

  final JdbcTemplate jdbc;
  final DataSourceTransactionManager manager;
  String caught;

  Recorder(DriverManagerDataSource dataSource) {
    jdbc = new JdbcTemplate(dataSource);
    manager = new DataSourceTransactionManager(dataSource);
  }

  void insert(String name) {
    jdbc.update("insert into steps (name) values (?)", name);
  }

  void inner(String scenario) {
    insert("inner");
    if (scenario.startsWith("inner-throws")) throw new InnerFailure();
    if (scenario.startsWith("sql-fails")) insert("inner");
    if (scenario.equals("rollback-only")) TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
    if (scenario.equals("sql-failure-ignored")) {
      try {
        insert("inner");
      } catch (DuplicateKeyException ignored) {
        // The method returns as if all were well, but PostgreSQL has aborted its transaction.
      }
    }
  }

  void outer(String scenario, Runnable inner) {
    insert("before");
    try {
      inner.run();
    } catch (RuntimeException failure) {
      if (!scenario.endsWith("-caught")) throw failure;
      caught = failure.getClass().getSimpleName();
    }
    insert("after");
    if (scenario.equals("outer-throws")) throw new OuterFailure();
  }

  /** Puts the interceptor that tx:advice defines around a method, unless the propagation is "none". */
  Runnable advise(String propagation, Runnable method) {
    if (propagation.equals("none")) return method;
    var source = new MatchAlwaysTransactionAttributeSource();
    source.setTransactionAttribute(new DefaultTransactionAttribute(Propagation.valueOf(propagation).value()));
    var proxies = new ProxyFactory(Runnable.class, new TransactionInterceptor(manager, source));
    proxies.setTarget(method);
    return (Runnable) proxies.getProxy();
  }

  void record(String outer, String inner, String scenario) {
    jdbc.update("delete from steps");
    caught = "-";
    String thrown = "-";
    try {
      advise(outer, () -> outer(scenario, advise(inner, () -> inner(scenario)))).run();
    } catch (RuntimeException failure) {
      thrown = failure.getClass().getSimpleName();
    }
    List<String> names = jdbc.queryForList("select name from steps order by id", String.class);
    String rows = names.isEmpty() ? "-" : String.join(",", names);
    System.out.println(String.join(" ", outer, inner, scenario, rows, thrown, caught));
  }

  public static void main(String[] args) {
    var recorder = new Recorder(new DriverManagerDataSource(args[0], args[1], args[2]));
    recorder.jdbc.execute("create table steps (id serial, name text primary key)");
    var outers = new ArrayList<>(List.of("none"));
    for (var propagation : Propagation.values()) outers.add(propagation.name());
    for (String outer : outers) {
      for (var inner : Propagation.values()) {
        for (String scenario : SCENARIOS) recorder.record(outer, inner.name(), scenario);
      }
    }
  }
}
