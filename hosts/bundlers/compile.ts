// What every bundler plugin does with a module.
import { extname, relative, resolve } from 'node:path';
import { PACKAGE } from '../../core/package-name.ts';
import { toPosix } from '../../plugin/options.ts';
import { explainUnchecked, type Reason } from '../../plugin/unchecked.ts';
import { mayHaveWork } from '../work.ts';
import type { Build } from './build.ts';
import { COMPONENT, compileComponent } from './component.ts';
import { type Compiled, type Script, transformScript } from './transform.ts';

export const SOURCE = /\.[cm]?[jt]sx?$/;

export interface Module extends Script {
  /** Why the host cannot have it checked. */
  obstacle?: Reason;
}

/** The path and language of what a bundler's id, such as `a.js?raw`, names. Nothing if it is not run as code. */
export function locate(id: string): Pick<Script, 'path' | 'ending'> | undefined {
  const [path = '', query = ''] = id.split('?');
  if (id.startsWith('\0') || /(^|&)(raw|url)(&|$)/.test(query)) return undefined;
  if (SOURCE.test(path) || (COMPONENT.test(path) && !query)) return { path };
  // A script that Vite has taken out of a page or a component.
  return /&(lang|index=\d+)\.[jt]sx?$/.test(query) ? { path, ending: extname(query) } : undefined;
}

export function compileModule(module: Module, build: Build): Compiled | undefined {
  const { path, code } = module;
  if (!mayHaveWork(resolve(path), code, build.options)) return undefined;
  const isComponent = COMPONENT.test(path);
  const obstacle = isComponent ? 'component' : module.obstacle;
  if (!obstacle) return transformScript(module, build);

  if (build.options.check) explainUnchecked(toPosix(relative(build.cwd, path)), obstacle);
  if (!code.includes(PACKAGE)) return undefined;
  const unchecked: Build = { ...build, options: { ...build.options, check: false } };
  return isComponent ? compileComponent(module, unchecked) : transformScript(module, unchecked);
}
