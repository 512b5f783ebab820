/** What the outcomes of one suite show, once it has reached the runner's own process. */
export interface SuiteFindings {
  text: string;
  /** Did a test or a hook of the suite fail? */
  explainsFailure: boolean;
  /** The project or browser that found it, where a run has several with names. */
  project?: string;
}

/** The messages that end a run's output. Each text is given once, and those that explain failures come last. */
export function closingFindings(found: SuiteFindings[]): string[] {
  const projectsByText = new Map<string, Set<string>>();
  for (const { text, project } of found.toSorted(
    (a, b) => Number(a.explainsFailure) - Number(b.explainsFailure),
  )) {
    const projects = projectsByText.get(text) ?? new Set<string>();
    projectsByText.set(text, project ? projects.add(project) : projects);
  }
  return [...projectsByText].map(([text, projects]) =>
    projects.size > 0 ? `${text}\n  Seen in:         ${[...projects].sort().join(', ')}` : text,
  );
}
