import { formatStatus, projectStatus, type Installation } from '../../features/project/status.js';
import type { ProjectSetup } from '../config/project-setup.js';
import { byName } from '../server/arguments.js';
import type { Handler } from '../server/handlers.js';
import type { PhpWorkspace } from './php-workspace.js';

/** Phpactor's own methods, each also under its older name. */
export function introspectionHandler(
  { project, session }: PhpWorkspace,
  setup: ProjectSetup,
  installation: () => Installation,
): Handler {
  const { client, services, workspace } = session;
  const stats = (): void =>
    client.showMessage(
      'info',
      `pid: ${process.pid}, uptime: ${Math.round(process.uptime())} s, memory: ${Math.round(process.memoryUsage.rss() / 1e6)} MB`,
    );
  const config = byName(['return?'], (returns: unknown) => {
    const json = JSON.stringify(setup.settings, null, 4);
    return returns ? json : client.logMessage('info', json);
  });
  const running = (): string[] => {
    client.showMessage('info', `Running services: ${services.running.join(', ') || 'none'}`);
    return services.running;
  };
  return {
    methods: {
      'phpactor/status': async (_: unknown, signal: AbortSignal) =>
        [
          formatStatus(await projectStatus(project, installation(), signal)),
          '',
          `Process: ${process.pid}`,
          `Services: ${services.running.join(', ')}`,
          `Open documents: ${workspace.documents.length}`,
        ].join('\n'),
      'phpactor/stats': stats,
      'system/status': stats,
      'phpactor/debug/config': config,
      'session/dumpConfig': config,
      'phpactor/debug/workspace': () =>
        client.logMessage(
          'info',
          ['Open documents:', ...workspace.documents.map(({ uri, version }) => `${uri} (version ${version})`)].join(
            '\n',
          ),
        ),
      'phpactor/service/running': running,
      'service/running': running,
      'phpactor/service/start': byName(['name'], (name: string) => services.start(name)),
      'phpactor/service/stop': byName(['name'], (name: string) => services.stop(name)),
    },
  };
}
