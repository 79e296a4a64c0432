import { onScopeDispose, shallowReactive } from 'vue';

/** Work that a part of the window holds, and that the project does not have yet. */
interface Held {
  isUnsaved(): boolean;
  /** Hands it to the project now. A form that is half filled in has no way to. */
  save?(): void;
}

const held = shallowReactive(new Set<Held>());

/** For as long as the calling component is on screen. */
export function holdUnsaved(isUnsaved: Held['isUnsaved'], save?: Held['save']): void {
  const own = { isUnsaved, save };
  held.add(own);
  onScopeDispose(() => held.delete(own));
}

export function hasUnsaved(): boolean {
  return [...held].some((one) => one.isUnsaved());
}

export function saveHeld(): void {
  for (const one of held) if (one.isUnsaved()) one.save?.();
}
