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
  readonly ids: string[] = [];
  private readonly positions = new Map<string, number>();
  private readonly respelt = new Map<string, number>();
  private indexed = 0;

  constructor(ids: string[] = []) {
    for (const id of ids) this.add(id);
  }

  add(id: string): number {
    this.positions.set(id, this.ids.length);
    return this.ids.push(id) - 1;
  }

  exact(id: string): number | undefined {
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
