import { beforeEach, expect, it } from 'vitest';
import { php } from '../../support/php.js';
import { describeSymfony, sharedSymfonyApp } from '../../support/symfony.js';
import { BLOG, templates } from './blog.js';

const FILES = {
  ...BLOG,
  ...templates({
    page: php`
      The title: {{ entry.title }} {{ entry.getTitle() }} {{ entry.Title }} {{ entry.writer.title }} {{ {title: 1}.title }}
      {% for remark in entry.remarks %}{{ "#{remark.post.title} #{remark.body}" }}{% endfor %} {# entry.title #}
      {{ entry.views }} {{ entry.draft ? 'd' }} {{ entry.excerpt(2) }} {{ constant('App\\Blog\\Post::MOST_TAGS') }}
      {% include 'row.html.twig' with {shown: entry} only %}{% set sum = 1 %}{{ sum + 1 }} {{ latest_post().views }}`,
    row: '{{ shown.title }}',
  }),
};

describeSymfony(
  'renames in Twig',
  (version) => {
    const app = sharedSymfonyApp(version, FILES);
    const page = () => app.read('templates/page.html.twig');
    const rendered = () =>
      app.php(String.raw`$twig = new Twig\Environment(new Twig\Loader\FilesystemLoader('templates'), ['strict_variables' => true]);
        $twig->addExtension(new App\Blog\BlogExtension());
        echo $twig->render('page.html.twig', ['entry' => new App\Blog\Post()]);`);
    const rename = (symbol, name) => app.run(['rename', `App\\Blog\\${symbol}`, name, '--on-doubt=refuse']);

    beforeEach(() => app.write({ ...FILES, 'templates/stray.html.twig': '' }));

    it.each([
      [
        'Post::getTitle',
        'getHeading',
        'entry.heading }} {{ entry.getHeading() }} {{ entry.heading }} {{ entry.writer.title',
      ],
      ['Post::getTitle', 'caption', '#{remark.post.caption}'],
      ['Post::isDraft', 'isHidden', 'entry.hidden'],
      ['Post::excerpt', 'teaser', 'entry.teaser(2)'],
      ['Post::$views', 'reads', 'latest_post().reads'],
      ['Post::$title', 'name', 'entry.title'],
      ['Post::MOST_TAGS', 'TAG_LIMIT', 'Post::TAG_LIMIT'],
    ])('follows %s to %s, and Twig prints the same', async (symbol, name, expected) => {
      const before = rendered();
      expect(await rename(symbol, name)).toMatchObject({ status: 0 });
      expect(page()).toContain(expected);
      expect(rendered()).toBe(before);
    });

    it('doubts an attribute of an unknown object', async () => {
      app.write({ 'templates/stray.html.twig': '{{ thing.title }}\n{{ post.title }}' });
      const { status, stderr } = await rename('Post::getTitle', 'getHeading');
      expect(status).not.toBe(0);
      expect(stderr.match(/\w+\.html\.twig:\d/g)).toEqual(['stray.html.twig:1', 'stray.html.twig:2']);
      expect(page()).toBe(FILES['templates/page.html.twig']);
    });

    it('doubts a name that another member would answer to', async () => {
      const { status, stderr } = await rename('Post::getTitle', 'getViews');
      expect(status).not.toBe(0);
      expect(stderr).toContain('would read both this and views');
    });

    it('lists the attributes among the references of a getter', async () => {
      const { stdout } = await app.run(['references:member', 'App\\Blog\\Post', 'getTitle']);
      expect(stdout).toMatch(/row\.html\.twig/);
    });

    it("renames a template's own variable", async () => {
      const offset = String(page().indexOf('sum + 1'));
      const result = await app.run([
        'refactor',
        'rename',
        'templates/page.html.twig',
        '--at',
        offset,
        '--set',
        'name=total',
      ]);
      expect(result).toMatchObject({ status: 0 });
      expect(page()).toContain('{% set total = 1 %}{{ total + 1 }}');
    });

    it('follows a class that moves', async () => {
      app.write({
        'templates/stray.html.twig': String.raw`{# @var x \App\Blog\Mood #}{{ enum('App\\Blog\\Mood').Calm }}`,
      });
      expect(await rename('Mood', 'Temper')).toMatchObject({ status: 0 });
      expect(app.read('templates/stray.html.twig')).toBe(
        String.raw`{# @var x \App\Blog\Temper #}{{ enum('App\\Blog\\Temper').Calm }}`,
      );
    });
  },
  ['newest'],
);
