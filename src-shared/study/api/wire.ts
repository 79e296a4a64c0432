// Over HTTP, a message's JSON is its body. When it carries `bytes`, those are the body and the JSON is a header.

export const ARGUMENTS_HEADER = 'x-seatwise-json';
export const SECRET_HEADER = 'x-seatwise-secret';

/** The one channel between the desktop window and the main process. */
export const IPC_CHANNEL = 'seatwise:call';
