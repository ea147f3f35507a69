/** Something that runs, builds or lints a package's source, with what it needs before it can take macros. */
export interface Host {
  /** Empty where it is set up already. */
  steps: string[];
  /** The migrated files that it puts to use. Tests alone explain none. */
  runs?: string[];
  /** It takes the plugin from Babel's configuration. A `build` keeps the output. */
  babel?: 'run' | 'build';
  /** Production loads the source under the hook. */
  hooksProduction?: boolean;
  /** Its name, if it is a linter that cannot be set up to pass a kept parameter list. */
  rejectsKeptLists?: string;
  /** The development dependencies that its steps call for. */
  needs?: string[];
}
