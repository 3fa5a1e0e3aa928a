package dev.haltlog.evaluator.oracle;

/** How much of the language a generated program may use. */
enum LanguageSubset {
  /** Only what clingo 5.4 evaluates by its own definition. */
  CLINGO,
  /** Also the arithmetic that clingo simplifies. */
  INTEGERS,
  /** Also decimals, integers beyond 32 bits, {@code #null} and {@code @divide}. */
  DECIMALS
}
