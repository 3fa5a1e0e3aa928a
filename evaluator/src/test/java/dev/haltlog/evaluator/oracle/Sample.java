package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.Term.Constant;
import java.util.List;

/** A generated program. A stratum negates or aggregates only what earlier strata define. */
record Sample(long seed, List<Constant> constants, List<List<Rule>> strata) {}
