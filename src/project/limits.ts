// Bounds on a project file, far above anything real, so that a runaway one is refused quickly.

export const LIMITS = {
  bytes: 8 * 1024 * 1024,
  /** Of maps and lists, of parentheses in a condition, and of subprojects. */
  depth: 64,
  /** Keys and values, counted with aliases expanded. */
  values: 500_000,
  /** In one map, and targets in all projects together. */
  entries: 10_000,
  configs: 100,
  /** Characters in one key or value. */
  textLength: 100_000,
  pathLength: 4096,
  nameLength: 200,
  braceExpansions: 1000,
  /** Diagnostics shown in one run. */
  reports: 100,
} as const;

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
