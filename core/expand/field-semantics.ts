/** How the build's other steps treat a public field, where they depart from standard JavaScript. */
export interface FieldSemantics {
  /** `x = 1` becomes `this.x = 1`, which runs a setter: loose mode, or `useDefineForClassFields: false`. */
  assignsFields: boolean;
  /** `x;` is deleted, as if it were a type. */
  erasesFields: boolean;
}

export const STANDARD_FIELDS: FieldSemantics = { assignsFields: false, erasesFields: false };
