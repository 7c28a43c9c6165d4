// beanwire/data: the templates and the transactions, for code that makes or asks them itself.
export { JdbcDaoSupport, NamedParameterJdbcDaoSupport } from '../features/jdbc/dao-support.js';
export {
  BadSqlGrammarException,
  CannotAcquireLockException,
  CannotGetJdbcConnectionException,
  CannotSerializeTransactionException,
  ConcurrencyFailureException,
  DataAccessException,
  DataAccessResourceFailureException,
  DataIntegrityViolationException,
  DataRetrievalFailureException,
  DeadlockLoserDataAccessException,
  DuplicateKeyException,
  EmptyResultDataAccessException,
  IncorrectResultSetColumnCountException,
  IncorrectResultSizeDataAccessException,
  InvalidDataAccessApiUsageException,
  ObjectRetrievalFailureException,
  OptimisticLockingFailureException,
  PessimisticLockingFailureException,
  QueryTimeoutException,
  TypeMismatchDataAccessException,
  UncategorizedSQLException,
} from '../features/jdbc/errors.js';
export { JdbcClient, JdbcTemplate, NamedParameterJdbcTemplate } from '../features/jdbc/jdbc-template.js';
export { BeanPropertySqlParameterSource, MapSqlParameterSource } from '../features/jdbc/parameters.js';
export { AbstractRoutingDataSource } from '../features/jdbc/routing-data-source.js';
export {
  BeanPropertyRowMapper,
  GeneratedKeyHolder,
  type ResultSetExtractor,
  type Row,
  type RowMapper,
} from '../features/jdbc/rows.js';
export { SimpleJdbcInsert } from '../features/jdbc/simple-jdbc-insert.js';
export { DataSourceTransactionManager } from '../features/jdbc/transaction-manager.js';
export type { TransactionDefinition } from '../features/tx/definition.js';
export { TransactionException, UnexpectedRollbackException } from '../features/tx/errors.js';
export {
  TransactionAspectSupport,
  TransactionSynchronizationManager,
  TransactionTemplate,
} from '../features/tx/template.js';
export type { TransactionStatus } from '../features/tx/transaction.js';
