package dev.haltlog.cli;

import java.sql.Connection;
import java.sql.SQLException;

/** Opens connections to the model of {@code haltlog sql}, under the command's time limit. */
@FunctionalInterface
interface Connector {
  Connection connect() throws SQLException;
}
