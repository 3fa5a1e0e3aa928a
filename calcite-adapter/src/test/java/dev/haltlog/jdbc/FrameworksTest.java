package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.Program;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.BeanPropertyRowMapper;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.namedparam.SqlParameterSourceUtils;

/** Spring's templates and jOOQ, over declared dates and over ISO text in undeclared columns. */
class FrameworksTest {
  private static final String DECLARED =
      "#table visit(id: integer, due: date, seen: timestamp, fee: decimal).";
  private static final String UNDECLARED = "#table visit(id, due, seen, fee).";

  private static final List<Visit> VISITS =
      List.of(
          new Visit(
              1,
              LocalDate.of(2024, 3, 5),
              LocalDateTime.of(2024, 3, 5, 10, 15),
              new BigDecimal("1.25")),
          new Visit(
              2,
              LocalDate.of(1500, 3, 1),
              LocalDateTime.of(2024, 3, 5, 10, 15, 0, 123_456_000),
              new BigDecimal("2.50")),
          new Visit(3, null, null, null));

  /** A row as a record. */
  public record Visit(long id, LocalDate due, LocalDateTime seen, BigDecimal fee) {}

  /** A row as a bean, with the older types. */
  public static final class VisitBean {
    private Date due;
    private Timestamp seen;

    public void setDue(Date due) {
      this.due = due;
    }

    public void setSeen(Timestamp seen) {
      this.seen = seen;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {DECLARED, UNDECLARED})
  void springWritesAndReadsDates(String program) {
    JdbcTemplate plain = new JdbcTemplate(new HaltlogDataSource(Program.parse(program).open()));
    NamedParameterJdbcTemplate named = new NamedParameterJdbcTemplate(plain);
    assertThat(
            named.batchUpdate(
                "insert into visit values (:id, :due, :seen, :fee)",
                SqlParameterSourceUtils.createBatch(VISITS)))
        .containsExactly(1, 1, 1);
    assertThat(
            plain.query("select * from visit order by id", new DataClassRowMapper<>(Visit.class)))
        .isEqualTo(VISITS);
    Timestamp seen = Timestamp.valueOf(VISITS.get(1).seen());
    VisitBean bean =
        plain.queryForObject(
            "select * from visit where seen = ?",
            new BeanPropertyRowMapper<>(VisitBean.class),
            seen);
    assertThat(List.of(bean.due, bean.seen)).containsExactly(Date.valueOf("1500-03-01"), seen);
    assertThat(
            named.queryForList(
                "select id from visit where due in (:days) and seen >= :since order by id",
                Map.of(
                    "days",
                    List.of(VISITS.get(0).due(), Date.valueOf("1500-03-01")),
                    "since",
                    VISITS.get(0).seen()),
                Long.class))
        .containsExactly(1L, 2L);
    assertThat(plain.queryForObject("select max(seen) from visit", LocalDateTime.class))
        .isEqualTo(VISITS.get(1).seen());
    assertThat(plain.queryForRowSet("select * from visit").last()).isTrue();
    assertThat(
            plain.batchUpdate(
                "delete from visit where seen = ?",
                List.of(new Object[] {seen}, new Object[] {null})))
        .containsExactly(1, 0);
    assertThatThrownBy(() -> plain.queryForList("select nothing from visit"))
        .isInstanceOf(BadSqlGrammarException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {DECLARED, UNDECLARED})
  void jooqWritesAndReadsDates(String program) {
    System.setProperty("org.jooq.no-logo", "true");
    System.setProperty("org.jooq.no-tips", "true");
    DSLContext sql =
        DSL.using(new HaltlogDataSource(Program.parse(program).open()), SQLDialect.DEFAULT);
    Table<?> visit = DSL.table("visit");
    Field<Long> id = DSL.field("id", Long.class);
    Field<LocalDate> due = DSL.field("due", LocalDate.class);
    Field<LocalDateTime> seen = DSL.field("seen", LocalDateTime.class);
    Field<BigDecimal> fee = DSL.field("fee", BigDecimal.class);
    for (Visit row : VISITS) {
      sql.insertInto(visit, id, due, seen, fee)
          .values(row.id(), row.due(), row.seen(), row.fee())
          .execute();
    }
    assertThat(sql.select(id, due, seen, fee).from(visit).orderBy(id).fetchInto(Visit.class))
        .isEqualTo(VISITS);
    assertThat(
            sql.select(id)
                .from(visit)
                .where(due.between(LocalDate.of(2024, 1, 1), LocalDate.of(2025, 1, 1)))
                .or(seen.eq(VISITS.get(1).seen()))
                .orderBy(seen.desc())
                .fetch(id))
        .containsExactly(2L, 1L);

    assertThat(sql.fetch("select * from visit where id = 1").get(0).get("due", LocalDate.class))
        .isEqualTo(VISITS.get(0).due());
    assertThat(sql.meta().getTables("visit").get(0).fields()).hasSize(4);
    assertThat(sql.deleteFrom(visit).where(seen.lt(VISITS.get(1).seen())).execute()).isEqualTo(1);
  }
}
