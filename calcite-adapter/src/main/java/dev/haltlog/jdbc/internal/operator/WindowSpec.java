package dev.haltlog.jdbc.internal.operator;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/**
 * One call of a window function, over columns of its input.
 *
 * @param function its name, arguments and type, even if it is no aggregate
 * @param offsets the columns of the frame's offsets, for those of its two bounds that have one
 * @param columnTypes the types of all the input's columns
 */
public record WindowSpec(
    AggregateSpec function,
    boolean ignoresNulls,
    List<Integer> partition,
    List<SortKey> order,
    WindowFrame frame,
    List<Integer> offsets,
    List<RelDataType> columnTypes) {}
