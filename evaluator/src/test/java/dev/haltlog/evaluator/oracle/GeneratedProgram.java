package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Constant;
import java.util.List;

/** A generated program. A stratum negates or aggregates only what earlier strata define. */
record GeneratedProgram(long seed, List<Constant> constants, List<List<Rule>> strata) {}
