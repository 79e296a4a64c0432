import { render } from '@shared/document/render';
import { voiceFor } from '@shared/text/catalogues';
import { EXACT } from '@shared/text/privacy';

/** Blocks as the reader of a report gets them: unfolded, and each chart with the table of what it draws. */
export function readBy(blocks, threshold = 10) {
  const flat = (block) => (block.type === 'details' ? block.blocks.flatMap(flat) : { ...block, ...block.data?.() });
  return render(blocks, voiceFor('en'), threshold > 0 ? { threshold, literals: [] } : EXACT).flatMap(flat);
}

/** The first table or chart whose title starts so. */
export function titled(blocks, title, type = undefined) {
  return blocks.find((block) => block.title?.startsWith(title) && block.type === (type ?? block.type));
}
