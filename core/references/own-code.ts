import type * as t from '@babel/types';
import { keyName, takesName } from '../syntax/expressions.ts';
import { isInstanceField } from '../syntax/members.ts';
import { isFunction } from '../syntax/names.ts';

/** Code that has the instance as `this`. `within` is the name of its method or accessor. */
export interface OwnCode {
  roots: t.Node[];
  within?: string;
  isAccessor?: boolean;
}

export function codeOfClass({ body }: t.Class): OwnCode[] {
  return body.body.flatMap((member): OwnCode[] => {
    if (isInstanceField(member))
      return member.value
        ? [{ roots: [member.value], within: takesName(member.value) ? keyName(member) : undefined }]
        : [];
    if (!isFunction(member) || member.static) return [];
    return [
      {
        roots: [...member.params, member.body],
        within: keyName(member),
        isAccessor: member.kind === 'get' || member.kind === 'set',
      },
    ];
  });
}

export function privateNamesOf({ body }: t.Class): string[] {
  return [
    ...new Set(
      body.body.flatMap((member) =>
        'key' in member && member.key.type === 'PrivateName' && !member.static ? keyName(member)! : [],
      ),
    ),
  ];
}
