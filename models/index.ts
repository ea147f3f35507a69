export type { ModelOptions, ModelSettings } from '../runtime/model-options.ts';
export { accept, type Accepted, type AcceptOptions, acceptOrThrow } from './accept/index.ts';
export { type Configurable, configurable } from './configure/configurable.ts';
export { type ConfigErrors, configErrors, configure } from './configure/index.ts';
export { FrozenIvarError, InvalidDataError, InvalidIvarError, IvarValidatorError } from './core/errors.ts';
export type { DataOf } from './data/types.ts';
export { asText } from './decode/source.ts';
export { cast, type CastFunction, type Casts, casts, defineCast } from './features/cast.ts';
export { assignDefaults, freeze, type FreezeOptions, type FrozenWrite } from './freeze.ts';
export { type DisplayElements, type DisplayOptions, renderDisplay } from './html/display.ts';
export { type FormElements, type FormField, type FormOptions, renderForm } from './html/form.ts';
export { defineMethods, type MethodDefinitions } from './methods.ts';
export { template, type TemplateOptions } from './template.ts';
export { equals, toObject } from './values.ts';

// Called by compiled classes. Not for use by hand.
export { __read, __write } from './core/instance.ts';
export { __options, __start } from './core/start.ts';
export { __cast } from './features/cast.ts';
export { __component } from './features/component.ts';
export { __env } from './features/env.ts';
