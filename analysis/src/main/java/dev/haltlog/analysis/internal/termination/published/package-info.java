/**
 * The searches for the published criteria: argument-restricted, rule-bounded and cycle-bounded. A
 * component goes in, and a certificate or nothing comes out. Read {@link RuleBounded} first.
 * Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.published;

import org.jspecify.annotations.NullMarked;
