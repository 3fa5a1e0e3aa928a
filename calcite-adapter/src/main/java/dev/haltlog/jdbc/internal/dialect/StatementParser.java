package dev.haltlog.jdbc.internal.dialect;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.*;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.impl.SimpleCharStream;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.parser.impl.SqlParserImplTokenManager;
import org.apache.calcite.sql.parser.impl.Token;
import org.apache.calcite.sql.parser.impl.TokenMgrError;

/**
 * Parses SQL by Calcite's grammar, over tokens that are adjusted for what the grammar lacks. A
 * reserved word is read as a name only where the statement would otherwise be an error, so no
 * statement that Calcite accepts changes its meaning. Every place stays that of the text.
 */
public final class StatementParser {
  /** Taking one of these for a name would turn a clear syntax error into a puzzling one. */
  private static final Set<Integer> NEVER_NAMES =
      Set.of(
          SELECT, FROM, WHERE, BY, HAVING, UNION, INTERSECT, EXCEPT, JOIN, ON, USING, AND, OR, NOT,
          NULL, TRUE, FALSE, CASE, WHEN, THEN, ELSE, AS, IN, IS, LIKE, BETWEEN, DISTINCT, WITH,
          CAST, INTO, INSERT, DELETE, UPDATE, CREATE, DROP, ALTER);

  /** After a value or a table, these begin the next clause rather than an alias. */
  private static final Set<Integer> NEVER_BARE_ALIASES =
      Set.of(
          ORDER, GROUP, LIMIT, OFFSET, FETCH, LEFT, RIGHT, FULL, INNER, OUTER, CROSS, NATURAL,
          WINDOW, QUALIFY, OVER, FILTER, ASC, DESC, FOR, ALL, ESCAPE);

  /** The grammar looks ahead, so the word at fault can be this far from the reported token. */
  private static final int REACH = 3;

  private final String sql;
  private final List<Token> tokens;

  private StatementParser(String sql, List<Token> tokens) {
    this.sql = sql;
    this.tokens = tokens;
  }

  /** The statements in a text. */
  public static SqlNodeList parse(String sql) throws SqlParseException {
    SqlParserImpl lexer = new SqlParserImpl(new StringReader(sql));
    lexer.setTabSize(1);
    lexer.switchTo(SqlAbstractParserImpl.LexicalState.DQID);
    List<Token> tokens = new ArrayList<>();
    try {
      do {
        tokens.add(lexer.token_source.getNextToken());
      } while (tokens.get(tokens.size() - 1).kind != EOF);
    } catch (TokenMgrError e) {
      throw lexer.normalizeException(e);
    }
    return new StatementParser(sql, ExtraSyntax.translated(tokens)).parseWithNames();
  }

  private SqlNodeList parseWithNames() throws SqlParseException {
    while (true) {
      try {
        return attempt();
      } catch (SqlParseException failure) {
        int reached = indexOf(failure);
        Token best = null;
        int furthest = reached;
        for (int i = Math.min(tokens.size() - 1, reached + REACH);
            i >= Math.max(0, reached - REACH);
            i--) {
          int progress = canBeName(i) ? progressAsName(tokens.get(i)) : -1;
          if (progress > Math.max(i, furthest)) {
            furthest = progress;
            best = tokens.get(i);
          }
        }
        if (best == null || Thread.currentThread().isInterrupted()) {
          throw failure;
        }
        best.kind = IDENTIFIER;
      }
    }
  }

  private boolean canBeName(int index) {
    Token token = tokens.get(index);
    if (index == 0
        || token.kind == IDENTIFIER
        || !ExtraSyntax.isWord(token)
        || tokens.get(index + 1).kind == QUOTED_STRING) {
      return false;
    }
    int before = tokens.get(index - 1).kind;
    if (before == DOT || before == AS) {
      return before == DOT || (token.kind != FROM && token.kind != SELECT);
    }
    boolean followsValue =
        ExtraSyntax.isName(tokens.get(index - 1))
            || before == RPAREN
            || before == QUOTED_STRING
            || before == UNSIGNED_INTEGER_LITERAL;
    return !NEVER_NAMES.contains(token.kind)
        && !(followsValue && NEVER_BARE_ALIASES.contains(token.kind));
  }

  /** How many tokens are read without an error if this one is a name. */
  private int progressAsName(Token word) {
    int kind = word.kind;
    word.kind = IDENTIFIER;
    try {
      attempt();
      return tokens.size();
    } catch (SqlParseException failure) {
      return indexOf(failure);
    } finally {
      word.kind = kind;
    }
  }

  private int indexOf(SqlParseException failure) {
    SqlParserPos place = Objects.requireNonNullElse(failure.getPos(), SqlParserPos.ZERO);
    int index = 0;
    while (index < tokens.size() - 1
        && (tokens.get(index).beginLine < place.getLineNum()
            || (tokens.get(index).beginLine == place.getLineNum()
                && tokens.get(index).beginColumn < place.getColumnNum()))) {
      index++;
    }
    return index;
  }

  private SqlNodeList attempt() throws SqlParseException {
    SqlParser.Config config =
        SqlParser.config()
            .withUnquotedCasing(Casing.UNCHANGED)
            .withCaseSensitive(false)
            .withConformance(HaltlogDialect.CONFORMANCE)
            .withParserFactory(
                text -> {
                  SqlParserImpl parser = new SqlParserImpl(text);
                  parser.setOriginalSql(sql);
                  parser.token_source = new Replay(tokens);
                  return parser;
                });
    return SqlParser.create(sql, config).parseStmtList();
  }

  /** Hands out copies, since the parser links its tokens to each other. */
  private static final class Replay extends SqlParserImplTokenManager {
    private final List<Token> tokens;
    private int next;

    Replay(List<Token> tokens) {
      super(new SimpleCharStream(new StringReader(""), 1, 1, 1));
      this.tokens = tokens;
    }

    @Override
    public Token getNextToken() {
      Token token = tokens.get(Math.min(next++, tokens.size() - 1));
      return ExtraSyntax.token(token.kind, token.image, token);
    }
  }
}
