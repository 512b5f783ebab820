/** The product's limits. `memory` (MiB) and `suiteRows` are the defaults of `maxMemory` and `maxRows`. */
export const LIMITS = {
  strength: 6,
  parameters: 20_000,
  values: 1_000,
  pairs: 1e11,
  /** For one check of all combinations, on one core: two days. */
  walkSeconds: 172_800,
  memory: 4_096,
  suiteRows: 10_000,
  predicateEvaluations: 1_000_000,
  expressionNesting: 200,
  expressionSteps: 3_000_000,
  modelFileBytes: 10_000_000,
  suiteFileBytes: 200_000_000,
} as const;
