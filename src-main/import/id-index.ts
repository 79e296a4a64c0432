import { KEY_SEPARATOR } from './columns';

const SEVERAL = -1;

/** How a spreadsheet might have respelt an id: `007`, `7` and `7.0` all become `7`, and case is lost. */
function loosely(id: string): string {
  const parts = id.toLowerCase().split(KEY_SEPARATOR);
  return parts
    .map((part) => part.replace(/^0+(?=\d+([.,]0+)?$)/, '').replace(/^(\d+)[.,]0+$/, '$1'))
    .join(KEY_SEPARATOR);
}

/** Finds ids by their exact text, or by a respelling. */
export class IdIndex {
  // Both are filled only when something is looked up, which for millions of ids may be never.
  private readonly positions = new Map<string, number>();
  private readonly respelt = new Map<string, number>();
  private placed = 0;
  private indexed = 0;

  constructor(readonly ids: string[] = []) {}

  add(id: string): number {
    return this.ids.push(id) - 1;
  }

  exact(id: string): number | undefined {
    for (; this.placed < this.ids.length; this.placed++) this.positions.set(this.ids[this.placed], this.placed);
    return this.positions.get(id);
  }

  /** The one id that this may be a respelling of. Where there are two, such as `07` and `007`, there is none. */
  loose(id: string): number | undefined {
    for (; this.indexed < this.ids.length; this.indexed++) {
      const key = loosely(this.ids[this.indexed]);
      this.respelt.set(key, this.respelt.has(key) ? SEVERAL : this.indexed);
    }
    const found = this.respelt.get(loosely(id));
    return found === SEVERAL ? undefined : found;
  }

  find(id: string, loose: boolean | undefined): number | undefined {
    return this.exact(id) ?? (loose ? this.loose(id) : undefined);
  }
}
