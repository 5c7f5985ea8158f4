// A small blog for the tests of Twig, and ways to ask about its templates.
import { atCursor, php } from '../../support/php.js';

export const BLOG = {
  'src/Blog/Post.php': php`<?php
    namespace App\Blog;
    class Post {
        public const MOST_TAGS = 4;
        public int $views = 3;
        private string $title = 'Spring';
        public function getTitle(): string { return $this->title; }
        public function setTitle(string $title): void { $this->title = $title; }
        public function isDraft(): bool { return true; }
        public function hasPicture(): bool { return false; }
        public function excerpt(int $length): string { return substr($this->title, 0, $length); }
        public function getWriter(): ?Writer { return new Writer(); }
        /** @return list<Remark> */
        public function getRemarks(): array { return [new Remark()]; }
        protected function getSecret(): string { return ''; }
    }`,
  'src/Blog/Writer.php': php`<?php
    namespace App\Blog;
    class Writer { public function getPenName(): string { return 'Ann'; } public function getTitle(): string { return 'Dr'; } }`,
  'src/Blog/Remark.php': php`<?php
    namespace App\Blog;
    class Remark { public string $body = 'Nice'; public function getPost(): Post { return new Post(); } }`,
  'src/Blog/Mood.php': php`<?php
    namespace App\Blog;
    enum Mood: string { case Calm = 'calm'; case Cross = 'cross'; }`,
  'src/Blog/BlogExtension.php': php`<?php
    namespace App\Blog;
    use Twig\{TwigFilter, TwigFunction, TwigTest};
    class BlogExtension extends \Twig\Extension\AbstractExtension implements \Twig\Extension\GlobalsInterface {
        public function getFilters(): array {
            return [new TwigFilter('writer_of', [$this, 'writerOf'], ['needs_environment' => true])];
        }
        public function getFunctions(): array {
            return [new TwigFunction('latest_post', $this->latest(...)), new TwigFunction('*_icon', fn () => '')];
        }
        public function getTests(): array { return [new TwigTest('popular', [self::class, 'isPopular'])]; }
        public function getGlobals(): array { return ['editor' => new Writer()]; }
        public function writerOf(\Twig\Environment $twig, Post $post): Writer { return new Writer(); }
        public function latest(): Post { return new Post(); }
        public static function isPopular(Post $post): bool { return true; }
    }`,
  'src/Blog/BlogController.php': php`<?php
    namespace App\Blog;
    class BlogController extends \Symfony\Bundle\FrameworkBundle\Controller\AbstractController {
        #[\Symfony\Component\Routing\Annotation\Route('/posts/{slug}', name: 'blog_post')]
        public function show(Post $entry) {
            return $this->render('page.html.twig', ['entry' => $entry, 'entries' => [$entry], 'totals' => ['words' => 1]]);
        }
    }`,
  'templates/page.html.twig': '',
};

export function templates(byName) {
  return Object.fromEntries(Object.entries(byName).map(([name, text]) => [`templates/${name}.html.twig`, text]));
}

/** Each question takes the text of a template, which by default is the one that `BlogController` renders. */
export function asking(app) {
  const at = (action, marked, name) =>
    app.rpc(action, { ...atCursor(marked), path: app.path(`templates/${name}.html.twig`) });
  return {
    offered: async (marked, name = 'page') =>
      (await at('complete', marked, name)).parameters.value.suggestions.map((suggestion) => suggestion.name),

    /** The file's name, and the rest of the line from where the jump lands. */
    async jump(marked, name = 'page') {
      const { path, offset, message } = (await at('goto_definition', marked, name)).parameters;
      if (message) return message;
      const text = path === app.path(`templates/${name}.html.twig`) ? atCursor(marked).source : app.read(path);
      return `${path.replace(/.*\//, '')}: ${text.slice(offset).split('\n')[0]}`;
    },

    async reports(source, path = 'templates/page.html.twig') {
      const { diagnostics } = (await app.rpc('diagnostics', { source, path: app.path(path) })).parameters.value;
      return diagnostics.filter(({ severity }) => severity !== 'hint').map(({ message }) => message);
    },
  };
}
