/** Why an assignment stays where it is. The codes are stable, and each has a heading in docs/skips.md. */
export const REASONS = {
  'earlier-statement': {
    message: 'A statement that cannot move runs before this assignment, and ivars start first.',
    remedy: 'If the order does not matter, move the assignment to the top of the constructor.',
  },
  conditional: {
    message: 'The assignment is inside a branch, loop, block or larger expression.',
    remedy: 'If it may always run, make it a statement of its own at the top of the constructor.',
  },
  'conditional-super': {
    message: 'super() is not one plain statement of the constructor.',
    remedy: 'Call super() once, at the top level, or write the ivars by hand.',
  },
  'whole-class': {
    message: 'Another assignment of the class cannot move, and a class migrates whole or not at all.',
    remedy: 'Clear the line that blocks it, or run with --partial.',
  },
  'list-stays': {
    message:
      'The parameter list has to stay. Beside one this line need not move, and under --shorter nothing does.',
    remedy: 'Store every parameter in a property, or keep the assignment.',
  },
  'hollow-constructor': {
    message:
      'The constructor would have to stay, with an empty body or with a list that only repeats the ivars.',
    remedy: 'Keep the constructor. A subclass may follow once its parent has ivars.',
  },
  'wrapped-value': {
    message: 'The parameter list has to stay, and a value that is set earlier cannot become a plain field.',
    remedy: 'If the order does not matter, move the assignment to the top of the constructor.',
  },
  'open-family': {
    message:
      'A parent, a subclass or other code that cannot be seen whole could tell the difference, as by a setter.',
    remedy: 'If no setter has this name, write the ivar by hand.',
  },
  fallback: {
    message: 'The fallback needs another variable of the constructor, or would run at another time.',
    remedy: 'Keep the assignment, or write a default parameter.',
  },
  'not-options': {
    message: 'The value comes from an object that is not known to be the options object.',
    remedy: 'If it is one, make it the last parameter, and destructure it or name it `options`.',
  },
  unpacked: {
    message:
      'The value comes from a rest, a nested pattern or a destructured expression, not straight from an argument.',
    remedy: 'Keep the assignment, or give the value a parameter or a key of its own.',
  },
  'options-stored': {
    message: 'The options object cannot both be a positional ivar and supply kwargs.',
    remedy: 'Keep the assignment, or read the key from the stored object.',
  },
  'option-order': {
    message: 'The keys of the options object would be read, or their defaults run, at another time.',
    remedy: 'Destructure the keys in the parameter list, in the order in which they are assigned.',
  },
  'key-still-used': {
    message: 'The destructured variable is needed elsewhere too, so its key would be read twice.',
    remedy: 'Destructure the keys in the parameter list instead of in the body.',
  },
  'unused-parameter': {
    message:
      'noUnusedParameters would report the parameter, and no overload can be written to hide a `_name`.',
    remedy:
      'In TypeScript, annotate every parameter. In JavaScript, keep the assignment or drop that setting.',
  },
  'assigned-twice': {
    message: 'The name already has a value, from its field or from an earlier assignment.',
    remedy: 'Remove the first value if it is not needed.',
  },
  'computed-key': {
    message: "The key is computed, and an ivar's name must be known at build time.",
    remedy: 'Keep the assignment, or use a #private field in place of a symbol.',
  },
  'member-clash': {
    message: 'The class has a method or accessor of this name, or no field may have it.',
    remedy: 'Keep the assignment, or rename one of the two.',
  },
  'setter-in-sight': {
    message: 'The declared field hides an accessor of its name, which an ivar would run.',
    remedy: 'Rename the field or the accessor.',
  },
  'special-field': {
    message: 'The field is decorated, or is an accessor, declare or abstract field or a parameter property.',
    remedy: 'Keep the assignment, or make the field a plain one.',
  },
  'field-order': {
    message: 'The fields would start in another order, or one would see a value that it does not see now.',
    remedy: 'Declare the fields in the order in which the constructor sets them, below those with values.',
  },
  'distant-field': {
    message:
      'The new fields would have to follow one that stands among the methods, where no reader looks for a signature.',
    remedy: 'Move that field above the constructor.',
  },
  'undeclared-field': {
    message: 'The class does not declare this property, so a new field would change its type.',
    remedy: 'Declare the field in this class, or keep the assignment.',
  },
  'parameter-property': {
    message: "The field's key would change places with those of the parameter properties.",
    remedy: 'Make this one a parameter property too.',
  },
  'narrowed-type': {
    message:
      "A test above the assignment narrows the value's type, or the code below relies on it to narrow the field's.",
    remedy:
      'Give the parameter and the field the same type, and use the parameter in the rest of the constructor.',
  },
  'untyped-value': {
    message: 'The type checker would infer another type for the field than for the assignment.',
    remedy: 'Give the property a type of its own.',
  },
  'coverage-hint': {
    message:
      'A coverage hint covers the constructor or a part of it, and would no longer cover the same code.',
    remedy: 'Remove the hint, or keep the constructor.',
  },
  'decorated-class': {
    message: "A decorator may read the constructor's parameters.",
    remedy: 'Keep the constructor, or write the ivars by hand if no decorator does.',
  },
  'subclass-signature': {
    message: 'A subclass with ivar arguments and no constructor takes its signature from this class.',
    remedy: 'Give that subclass a constructor.',
  },
  'other-kind': {
    message: '--init leaves this kind of argument alone.',
    remedy: 'Run without --init.',
  },
  ignored: {
    message: 'An ivar-ignore comment covers it.',
    remedy: 'Remove the comment.',
  },
  script: {
    message:
      'The file is a script, with a shebang or with no module system, and would no longer run unbuilt.',
    remedy: 'If the file is built with Babel, name it on the command line.',
  },
  'unbuilt-page': {
    message: 'A page loads the file as it is, and a browser cannot run macros.',
    remedy: 'If a build compiles the file first, name it on the command line.',
  },
  'proof-failed': {
    message: 'The new text could not be shown to do the same as the old.',
    remedy: 'Change this class by hand.',
  },
  'unknown-parent': {
    message:
      'The class takes its signature from a parent that cannot be found, or gives an inherited kwarg a new default.',
    remedy: 'Give the class a constructor that calls super, then eject again.',
  },
  'name-clash': {
    message: 'A variable of the constructor would capture a name that an initialiser uses.',
    remedy: 'Rename the variable, then eject again.',
  },
  'uses-models': {
    message: 'The class uses model options, which have no plain equivalent.',
    remedy: 'Remove the model options, or keep the macros in this class.',
  },
} as const;

export type Reason = keyof typeof REASONS;
