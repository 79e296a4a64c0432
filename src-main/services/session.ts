import type { Api, ArgsOf, Method, ResultOf } from '@shared/study/api';
import type { WindowRequest } from '@shared/study/api/commands';
import { InputError } from '@shared/text/errors';
import { msg } from '@shared/text/message';
import { EventEmitter } from 'node:events';
import { availableParallelism } from 'node:os';
import { WorkerPool } from '../jobs/pool';
import { Project } from '../project/project';
import type { Store } from '../store/store';

/** What differs from one host to another. */
export interface Environment {
  version: string;
  workerScript: string;
  workers?: number;
  /** Where new projects are kept. */
  projectsFolder: string;
  chooseProjectFile?(): Promise<string | undefined>;
}

export type Handlers<Methods extends Method = keyof Api> = {
  [M in Methods]: (session: Session, args: ArgsOf<M>) => ResultOf<M> | Promise<ResultOf<M>>;
};

/** One running Seatwise: its workers, and the project that is open, if any. */
export class Session extends EventEmitter<{ change: []; language: [] }> {
  readonly pool: WorkerPool;
  /** What the window has yet to hear of. */
  readonly requests: WindowRequest[] = [];
  revision = 0;
  current?: Project;

  constructor(readonly environment: Environment) {
    super();
    this.setMaxListeners(0);
    this.pool = new WorkerPool(environment.workerScript, environment.workers ?? Math.min(8, availableParallelism()));
  }

  get project(): Project {
    if (this.current) return this.current;
    throw new InputError({
      code: 'no-project',
      cause: msg('services.noProjectOpen'),
      remedy: msg('services.openCreateOne'),
    });
  }

  private changed(): void {
    this.revision++;
    this.emit('change');
  }

  /** The window carries out even an `open`, since it may have edits to save first or a passphrase to ask for. */
  ask(request: WindowRequest): void {
    this.requests.push(request);
    this.changed();
  }

  /** Makes a store the open project, once `prepare` has succeeded. Until then the previous one stays open. */
  async adopt(store: Store, prepare = (project: Project): Promise<void> => project.load()): Promise<Project> {
    try {
      const project = new Project(store, this.pool, () => this.changed());
      await prepare(project);
      this.current?.close();
      this.current = project;
      this.changed();
      return project;
    } catch (error) {
      store.close();
      throw error;
    }
  }

  closeProject(): void {
    this.current?.close();
    this.current = undefined;
    this.changed();
  }

  async close(): Promise<void> {
    this.closeProject();
    await this.pool.close();
  }
}
