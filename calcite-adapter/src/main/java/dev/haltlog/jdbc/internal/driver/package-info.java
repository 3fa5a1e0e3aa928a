/** Internal. The objects of JDBC, built on Avatica's. */
@NullMarked
package dev.haltlog.jdbc.internal.driver;

import org.jspecify.annotations.NullMarked;
