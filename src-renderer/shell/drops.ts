import { PROJECT_EXTENSION } from '@shared/study/api/commands';
import { showError } from '../host/feedback';
import { useApp } from '../stores/app';
import { useProjects } from '../stores/projects';

const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');

/** Anywhere in the window, a dropped project opens and any other file goes to the Data step. */
export function acceptDrops(): void {
  const [app, projects] = [useApp(), useProjects()];
  window.addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  window.addEventListener('drop', (event) => {
    // A dropped file or link would otherwise take the place of the page.
    event.preventDefault();
    if (!hasFiles(event)) return;
    const files = [...(event.dataTransfer?.files ?? [])];
    const project = files.find(({ name }) => name.toLowerCase().endsWith(PROJECT_EXTENSION));
    if (project) projects.open(window.seatwise?.pathOf(project)).catch(showError);
    else [projects.dropped, app.step] = [[...projects.dropped, ...files], 'data'];
  });
}
