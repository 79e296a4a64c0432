import { COMMANDS, type Command, type CommandName, type WindowRequest } from '@shared/study/api/commands';
import { onScopeDispose } from 'vue';
import { showError } from './feedback';

type Handler = (request: WindowRequest) => unknown;

const TEXT_BOX = 'textarea, input:not([type=checkbox], [type=radio], [readonly])';
const handlers = new Map<CommandName, Handler>();

/** Handles some commands for as long as the calling component is on screen. */
export function onCommands(own: Partial<Record<CommandName, Handler>>): void {
  const entries = Object.entries(own) as [CommandName, Handler][];
  for (const [name, handler] of entries) handlers.set(name, handler);
  onScopeDispose(() => {
    for (const [name, handler] of entries) if (handlers.get(name) === handler) handlers.delete(name);
  });
}

const isHistory = (command: CommandName): boolean => command === 'undo' || command === 'redo';

export async function perform(request: WindowRequest): Promise<void> {
  const { command } = request;
  const focused = document.activeElement;
  if (isHistory(command)) {
    // A text box undoes its own typing, and a dialog holds a draft of its own.
    if (focused?.matches(TEXT_BOX)) return void document.execCommand(command);
    if (focused?.closest('[role=dialog]')) return;
  } else if (command !== 'help' && focused?.matches(TEXT_BOX)) {
    // A box saves its text as it loses focus, which a shortcut alone would not make it do.
    (focused as HTMLElement).blur();
  }
  try {
    await handlers.get(command)?.(request);
  } catch (error) {
    showError(error);
  }
}

function commandOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): CommandName | undefined {
  // Digits go by their place, since French and Czech keyboards need Shift for them. So do letters that are not Latin.
  const placed = code.startsWith('Digit') || (code.startsWith('Key') && !/^[ -~]$/.test(key));
  const name = placed ? code.slice(-1) : key.toUpperCase();
  const keys = [(ctrlKey || metaKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
  if (keys === 'CmdOrCtrl+Y') return 'redo';
  return (Object.keys(COMMANDS) as CommandName[]).find((one) => (COMMANDS[one] as Command).keys === keys);
}

export function onShortcut(event: KeyboardEvent): void {
  // A browser's autofill sends key events that name no key.
  const command = event.code && commandOf(event);
  if (!command || !handlers.has(command)) return;
  if (isHistory(command) && (event.target as Element).matches(TEXT_BOX)) return;
  event.preventDefault();
  void perform({ command });
}
