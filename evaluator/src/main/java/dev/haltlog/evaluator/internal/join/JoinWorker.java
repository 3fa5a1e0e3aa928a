package dev.haltlog.evaluator.internal.join;

/** What one thread needs to take part in a join. */
record JoinWorker(HeadSink sink, DrivingLoop loop, PlanExecutor executor) {}
