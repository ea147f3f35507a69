// The plugin's warnings as findings. Some hold only on a condition that other files decide, such as that no
// parent sets the name. The plugin reads one file and cannot test those; here `holds` does.
import type { Condition, WarningCode } from '../core/read/warning.ts';
import type { LocatedClass } from '../project/index/indexed-file.ts';
import type { CheckedFile } from './checked-file.ts';
import type { Report } from './finding.ts';

export function reportWarnings(
  wanted: WarningCode,
  { file }: CheckedFile,
  holds: (condition: Condition, owner: LocatedClass) => boolean,
): Report[] {
  return file.summary.warnings.flatMap(({ code, owner: start, condition, name, line, column, message }) => {
    const owner = file.classes.get(start)!;
    if (code !== wanted || (condition && !holds(condition, owner))) return [];
    return { name, className: owner.name, line, column, message };
  });
}
