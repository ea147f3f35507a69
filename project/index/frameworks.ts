// The members of a few parents that are too common to depend on their package being installed.
import { builtInMembers } from './built-ins.ts';

const names = (text: string): Set<string> => new Set(text.split(/\s+/));

export const REACT =
  names(`props state context refs updater setState forceUpdate isReactComponent isPureReactComponent
  render base isMounted replaceState getDOMNode setProps replaceProps`);

/** Of `VUE`, those that cannot be called. */
export const VUE_DATA =
  names(`$data $props $el $options $parent $root $children $slots $scopedSlots $refs $isServer $attrs
  $listeners $vnode $store $router $route
  _uid _isMounted _isDestroyed _isBeingDestroyed _data _vnode _self _events _watchers _inactive _provided`);

export const VUE = new Set([
  ...VUE_DATA,
  ...names('$watch $set $delete $on $once $off $emit $mount $forceUpdate $nextTick $destroy $createElement'),
]);

/** The members of a well-known parent, such as `Component` (the `place`) of `react` (the package `from`). */
export function frameworkMembers(from: string, place: string[]): Set<string> | undefined {
  if (from === 'readable-stream') return builtInMembers('stream', place);
  const isReact =
    /^(p?react|preact\/compat|inferno)$/.test(from) && /^((Pure)?Component|createClass)$/.test(place.join());
  return isReact || from === 'create-react-class' ? REACT : undefined;
}
