/** Babel's settings for a run that reads none of the project's configuration. */
export const ALONE = {
  configFile: false,
  babelrc: false,
  browserslistConfigFile: false,
  inputSourceMap: false as unknown as undefined,
  compact: false,
} as const;
