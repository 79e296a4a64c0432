import { useProject } from '../stores/project';
import { hasUnsaved } from '../stores/unsaved';

/** Before a reload or a close, saves what can be saved, and has the browser ask while anything is not. */
export function guardLeaving(): void {
  const project = useProject();
  window.addEventListener('beforeunload', (event) => {
    void project.whenSaved();
    // Electron would not ask. It would refuse to close, and say nothing.
    if (!window.seatwise && (project.isSaving || hasUnsaved())) event.preventDefault();
  });
}
