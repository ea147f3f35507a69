import type { Init } from '../core/read/declaration.ts';
import type { Inherited } from '../core/read/signature.ts';
import type { Place } from '../project/file-error.ts';
import type { Reason } from './reasons.ts';

export interface Skip extends Place {
  class: string;
  /** The ivar that was not made, or not ejected. */
  name: string;
  reason: Reason;
  /** The line of the statement that stands in the way. */
  blockedBy?: number;
}

export interface Counts {
  classes: number;
  /** Assignments that became `ivar.arg` or `ivar.kwarg`; under `--eject`, ivars that became plain code. */
  migrated: number;
  /** Assignments that became `ivar({ value })` to keep their order. */
  lifted: number;
}

export interface Outcome extends Counts {
  text: string;
  skips: Skip[];
}

/** What the user asked for. */
export interface Choices {
  init?: Init;
  keepSignature?: boolean;
  eject?: boolean;
}

/** What the project around a file says about it. */
export interface Surroundings {
  /** The file was named on the command line, not found in a folder or by a glob. */
  named?: boolean;
  /** Its package has `"type": "module"`. */
  inModulePackage?: boolean;
  checkJs?: boolean;
  noUnusedParameters?: boolean;
  /** The build may delete a typed field that has no value, instead of defining it. */
  mayEraseFields?: boolean;
  /** Names of classes whose signatures are extended in other files. */
  extended?: string[];
  /** For `--eject`: what is inherited from each name that the file imports. */
  imported?: Record<string, Inherited>;
}

export interface Task extends Choices, Surroundings {
  path: string;
  /** The new text will replace the file, so skips get their places in it. */
  write?: boolean;
}
