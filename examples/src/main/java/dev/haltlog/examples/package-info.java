/** Small applications that embed Haltlog. */
@NullMarked
package dev.haltlog.examples;

import org.jspecify.annotations.NullMarked;
