/**
 * The magic-sets rewrite. A stratified program and the adorned predicate of a query go in, and a
 * program comes out that derives only what the query demands. Read {@link
 * dev.haltlog.analysis.internal.language.magic.MagicSets} first.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.magic;

import org.jspecify.annotations.NullMarked;
