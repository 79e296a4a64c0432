/** Without the control characters that make an XML file unreadable. */
export function xmlSafe(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}|\p{Cs}|[\ufffe\uffff]/gu, '');
}

/** Text that stays text in HTML or SVG. */
export function escaped(text: string): string {
  return xmlSafe(text).replace(/[&<>"]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[sign] ?? '&quot;');
}
