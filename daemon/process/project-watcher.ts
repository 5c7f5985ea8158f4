import type { AsyncSubscription, BackendType, Event } from '@parcel/watcher';
import { JUNK_FOLDERS } from '../../index-store/files/file-filter.js';
import { isHomeWithoutProject } from '../../index-store/files/file-scanner.js';
import { realPath } from '../../index-store/files/paths.js';
import { statOf } from '../../index-store/files/stamp.js';
import type { Project } from '../../index-store/project.js';
import { describeError, type Logger } from '../server/logger.js';

export interface WatchSettings {
  /** Phpactor's names. The first usable one wins. */
  readonly watchers: readonly string[];
  readonly pollMs: number;
  readonly bufferMs: number;
}

const NATIVE_WATCHERS = ['inotify', 'watchman', 'fswatch'];
const POLLING_WATCHERS = ['find', 'php'];
/** Named outright, or the library would run `watchman` where that is installed. */
const BACKENDS: Partial<Record<NodeJS.Platform, BackendType>> = {
  linux: 'inotify',
  darwin: 'fs-events',
  win32: 'windows',
};

/** Keeps the index warm. Events get lost, so they only say when to sweep, never what changed. */
export class ProjectWatcher {
  /** Settles once watching, polling or neither has been decided. */
  readonly ready: Promise<void>;
  private readonly watchedRoot: string;
  private subscription: AsyncSubscription | undefined;
  private subscribing: Promise<void>;
  private sweepTimer: NodeJS.Timeout | undefined;
  private pollTimer: NodeJS.Timeout | undefined;
  private hasNewFolders = false;
  private isClosed = false;

  constructor(
    private readonly project: Project,
    private readonly settings: WatchSettings,
    private readonly logger: Logger,
  ) {
    this.watchedRoot = realPath(project.root);
    this.ready = this.subscribing = this.watch();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.sweepTimer);
    await this.subscribing;
    clearInterval(this.pollTimer);
    await this.unsubscribe();
  }

  private async watch(): Promise<void> {
    await this.unsubscribe();
    for (const name of this.settings.watchers) {
      if (this.isClosed || (NATIVE_WATCHERS.includes(name) && (await this.subscribe()))) return;
      if (POLLING_WATCHERS.includes(name)) {
        this.pollTimer ??= setInterval(() => void this.sweep(), this.settings.pollMs).unref();
        return;
      }
    }
  }

  private async subscribe(): Promise<boolean> {
    const backend = BACKENDS[process.platform];
    if (!backend || isHomeWithoutProject(this.project.root)) return false;
    try {
      const { subscribe } = await import('@parcel/watcher');
      // One plain expression: the library tries each glob on every file, which took longer than indexing them.
      const ignore = [
        new RegExp(`(?:^|[/\\\\])(?:${[...JUNK_FOLDERS].join('|').replaceAll('.', '\\.')})(?:[/\\\\]|$)`),
      ];
      const hear = (error: Error | null, events: Event[]): void => this.hear(error ? undefined : events);
      this.subscription = await subscribe(this.watchedRoot, hear, { backend, ignore });
      return true;
    } catch (error) {
      this.logger.warning(`Cannot watch ${this.project.root}: ${describeError(error)}`);
      return false;
    }
  }

  private async unsubscribe(): Promise<void> {
    const { subscription } = this;
    this.subscription = undefined;
    await subscription?.unsubscribe().catch(() => undefined);
  }

  /** No events stands for an error, after which anything may have changed. */
  private hear(events: readonly Event[] | undefined): void {
    if (this.isClosed) return;
    this.hasNewFolders ||= events?.some(({ type, path }) => type === 'create' && statOf(path)?.isDirectory()) ?? true;
    const matters = ({ type, path }: Event): boolean =>
      type === 'delete' ||
      this.project.isPhpFile(this.asIndexed(path)) ||
      this.project.isDataFile(this.asIndexed(path));
    if (!this.hasNewFolders && !events?.some(matters)) return;
    this.project.noteChange();
    this.sweepTimer ??= setTimeout(() => void this.sweep(), this.settings.bufferMs).unref();
  }

  /** Events come with the root's links resolved. */
  private asIndexed(path: string): string {
    return this.project.root + path.slice(this.watchedRoot.length);
  }

  private async sweep(): Promise<void> {
    clearTimeout(this.sweepTimer);
    this.sweepTimer = undefined;
    // The watcher stays blind inside a new tree of folders until it subscribes again.
    if (this.hasNewFolders) {
      this.hasNewFolders = false;
      await (this.subscribing = this.subscribing.then(() => this.watch()));
    }
    try {
      if (!this.isClosed) await this.project.refresh();
    } catch (error) {
      if (!this.isClosed) this.logger.error(`Updating the index: ${describeError(error)}`);
    }
  }
}
