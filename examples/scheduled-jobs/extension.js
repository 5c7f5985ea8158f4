import { join } from 'node:path';
import { dataFilesTag, dataNodeOf, FileCache, nameKindTag, namePlacesTag, pathsKey, readData } from 'phpactord';

const classOfJob = (use) => dataNodeOf(use).parent.text('class');

export default {
  name: 'scheduled-jobs',

  load(container) {
    container.add(dataFilesTag, () => ({ id: 'example.jobs', paths: /^\/jobs\.(?:yaml|xml|json)$/ }));

    container.add(nameKindTag, () => {
      const files = new FileCache(readData);
      const path = join(container.get(pathsKey).root, 'jobs.yaml');
      const thingOf = ({ key }) => ({ name: key.value, locations: [{ path, offset: key.start }] });
      return {
        id: 'example.job',
        label: 'job',
        things: () => files.get(path)?.get('jobs')?.children.map(thingOf) ?? [],
        isWhole: () => true,
      };
    });

    container.add(namePlacesTag, () => [
      { kind: 'example.job', function: 'run_job' },
      { kind: 'example.job', data: 'example.jobs', in: '[jobs].keys', defines: true },
      { kind: 'example.job', data: 'example.jobs', in: '**.[after] **.[after].items' },
      { kind: 'php.class', data: 'example.jobs', in: '[jobs].items.[class]' },
      { kind: 'php.method', data: 'example.jobs', in: '[jobs].items.[method]', classOf: classOfJob },
    ]);
  },
};
