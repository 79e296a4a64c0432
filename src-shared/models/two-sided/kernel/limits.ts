// Both the kernel and the TypeScript that feeds it read this file, so it must stay valid in both languages.

/** The most schools open to one student. */
export const MOST_SCHOOLS = 4000;
