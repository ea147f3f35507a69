/** Babel's settings for a run that reads none of the project's configuration. */
export const NO_PROJECT_CONFIG = {
  configFile: false,
  babelrc: false,
  browserslistConfigFile: false,
  inputSourceMap: false as unknown as undefined,
  compact: false,
} as const;
