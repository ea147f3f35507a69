import type * as t from '@babel/types';
import type { InheritanceFunction } from './inheritance-source.ts';

/** What expansion needs from the file around a class. Each call gives a fresh node. */
export interface Context {
  /** TypeScript or Flow, whose Babel 7 presets delete a field that has no value. */
  typed: boolean;
  /** An ancestor in the same file is a model. */
  extendsModel?: boolean;
  /** The parent class, as an expression that the constructor can use before `super()`. */
  parent(): t.Expression;
  inheritance(name: InheritanceFunction): t.Expression;
  /** The name of a new variable that lasts as long as the class. */
  temporary(hint: string): string;
  /** An export of `ivar-codemod/models`. */
  models(name: string): t.Expression;
  /** In development: what to run on the caller's options object before the ivars start. */
  inspectOptions?(options: t.Expression): t.Statement;
}

/** The context, with what the parts of one class's expansion share. */
export interface ClassContext extends Context {
  /** The variable that holds the function which gives the class's layout. */
  layout(): t.Identifier;
}
