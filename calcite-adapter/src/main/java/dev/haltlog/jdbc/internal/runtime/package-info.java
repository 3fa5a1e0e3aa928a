/**
 * Internal. What operators, functions and generated code share while a plan runs. A statement's
 * variables go into a {@code RunContext}, which gives them out again and throws when the statement
 * must stop. Read {@code SqlValues} first: it says how values are represented, compared and hashed.
 */
@NullMarked
package dev.haltlog.jdbc.internal.runtime;

import org.jspecify.annotations.NullMarked;
