import { describe, expect, it } from 'vitest';
import { php } from '../../support/php.js';
import { describeSymfony, sharedSymfonyApp, spelledFor } from '../../support/symfony.js';
import { asking, BLOG, templates } from './blog.js';

const FILES = {
  ...BLOG,
  'config/routes/blog.yaml': 'blog: { resource: ../../src/Blog/, type: annotation }',
  'config/packages/twig.yaml': php`
    twig:
        paths: { '%kernel.project_dir%/mails': mail }
        globals: { owner: '@App\Blog\Writer', motto: Write }`,
  'mails/welcome.txt.twig': '',
  'translations/messages.en.yaml': 'blog: { greeting: Hello }',
  'translations/admin.en.yaml': 'blog: { farewell: Bye }',
  'src/Blog/RemarkType.php': php`<?php
    namespace App\Blog;
    class RemarkType extends \Symfony\Component\Form\AbstractType {
        public function buildForm(\Symfony\Component\Form\FormBuilderInterface $builder, array $options): void {
            $builder->add('body');
        }
    }`,
  'src/Blog/OtherController.php': php`<?php
    namespace App\Blog;
    use Symfony\Bridge\Twig\{Attribute\Template, Mime\TemplatedEmail};
    class OtherController extends \Symfony\Bundle\FrameworkBundle\Controller\AbstractController {
        #[Template('by-attribute.html.twig')]
        public function byAttribute(): array { return ['who' => new Writer()]; }
        #[Template('by-arguments.html.twig')]
        public function byArguments(Writer $who): void {}
        public function mail(Writer $who) {
            return (new TemplatedEmail())->htmlTemplate('@mail/welcome.txt.twig')->context(compact('who'));
        }
        public function reply() {
            return $this->render('reply.html.twig', ['box' => $this->createForm(RemarkType::class)->createView()]);
        }
        public function list(Post $entry) { return $this->render('list.html.twig', ['entry' => $entry]); }
    }`,
  ...templates({
    'by-attribute': '',
    'by-arguments': '',
    reply: '',
    row: '',
    alone: '',
    frame: '{% block head %}{% endblock %}\n{% block main %}{% endblock %}',
    middle: "{% extends 'frame.html.twig' %}\n{% block main %}{% block aside %}{% endblock %}{% endblock %}",
    card: '{% block caption %}{% endblock %}',
    macros: "{% macro byline(who, prefix = 'by') %}{% endmacro %}",
    list: php`
      {% extends 'frame.html.twig' %}
      {% import 'macros.html.twig' as bits %}
      {% block main %}
        {% for remark in entry.remarks %}{% include 'row.html.twig' with {first: entry.writer} %}{% endfor %}
        {{ include('alone.html.twig', {who: entry.writer}, with_context = false) }}
        {{ bits.byline(entry.writer) }}
      {% endblock %}`,
  }),
};

const POST = ['views', 'title', 'writer', 'remarks', 'draft', 'picture', 'excerpt'];
const WRITER = ['penName', 'title'];
const REMARK = ['body', 'post'];

describeSymfony('Twig templates', (version) => {
  const files = Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, spelledFor(version, text)]));
  const app = sharedSymfonyApp(version, files);
  const { offered, jump, reports } = asking(app);

  describe('types', () => {
    it.each([
      ['a rendered variable', '{{ entry.<|> }}', POST],
      ['a getter', '{{ entry.writer.<|> }}', WRITER],
      ['a getter that is called', '{{ entry.getWriter().<|> }}', WRITER],
      ['a tag that is not closed', '<b>{{ entry.writer.<|></b>\n{{ entry.title }}', WRITER],
      ['an interpolation', '{{ "by #{entry.writer.<|>}" }}', WRITER],
      ['a key', '{{ totals.<|> }}', ['words']],
      ['an offset', '{{ entries[0].<|> }}', POST],
      ['set', '{% set a, b = 1, entry.writer %}{{ b.<|> }}', WRITER],
      ['for', '{% for key, x in entry.remarks %}{{ x.<|> }}{% endfor %}', REMARK],
      ['a loop that is not closed', '{% for x in entry.remarks %}{{ x.<|> }}', REMARK],
      ['a variable after a loop that hid it', '{% for entry in entry.remarks %}{% endfor %}{{ entry.<|> }}', POST],
      ['with', '{% with {entry: entry.writer} %}{{ entry.<|> }}{% endwith %}', WRITER],
      ['a variable after with', '{% with {entry: 1} %}{% endwith %}{{ entry.<|> }}', POST],
      [
        'embed',
        "{% embed 'card.html.twig' with {x: entry} %}{% block caption %}{{ x.<|> }}{% endblock %}{% endembed %}",
        POST,
      ],
      ['first', '{{ (entry.remarks|reverse|first).<|> }}', REMARK],
      ['map', '{% for x in entries|map(p => p.writer) %}{{ x.<|> }}{% endfor %}', WRITER],
      ['an arrow function', '{{ entry.remarks|filter(x => x.<|>) }}', REMARK],
      ['a function of an extension', '{{ latest_post().<|> }}', POST],
      ['a filter of an extension', '{{ (entry|writer_of).<|> }}', WRITER],
      ['a global of an extension', '{{ editor.<|> }}', WRITER],
      ['a global of the config', '{{ owner.<|> }}', WRITER],
      ['a global in a macro', '{% macro m() %}{{ owner.<|> }}{% endmacro %}', WRITER],
      ['a comment', String.raw`{# @var x \App\Blog\Writer #}{{ x.<|> }}`, WRITER],
      ['a comment with the type first', String.raw`{# @var App\Blog\Writer[] $xs #}{{ xs.0.<|> }}`, WRITER],
      [
        'a comment before a loop',
        String.raw`{# @var x \App\Blog\Writer #}{% for x in y %}{{ x.<|> }}{% endfor %}`,
        WRITER,
      ],
      ['the types tag', String.raw`{% types {x?: 'list<App\\Blog\\Remark>'} %}{{ x[0].<|> }}`, REMARK],
      ['a tag of an extension', "{% hook 'side' with {a: entry.writer.<|>} %}", WRITER],
      ['an enum', String.raw`{{ enum('App\\Blog\\Mood').C<|> }}`, ['Calm', 'Cross', 'cases']],
      ["a guess from the variable's name", '{{ last_writer.<|> }}', WRITER],
    ])('knows %s', async (_, marked, expected) => expect(await offered(marked)).toEqual(expected));

    it.each([
      ['#[Template]', 'by-attribute', '{{ who.<|> }}', WRITER],
      ['the arguments of a controller that returns nothing', 'by-arguments', '{{ who.<|> }}', WRITER],
      ['a loop around an include', 'row', '{{ remark.<|> }}', REMARK],
      ['include … with', 'row', '{{ first.<|> }}', WRITER],
      ['include()', 'alone', '{{ who.<|> }}', WRITER],
      ['nothing more where the context is withheld', 'alone', '{{ entry.<|> }}', []],
      ['a child', 'frame', '{{ entry.<|> }}', POST],
      ['the calls of a macro', 'macros', '{% macro byline(who) %}{{ who.<|> }}{% endmacro %}', WRITER],
      ['a form', 'reply', '{{ box.bo<|> }}', ['body']],
    ])('gets variables from %s', async (_, name, marked, expected) =>
      expect(await offered(marked, name)).toEqual(expected),
    );

    it('gets the context of an email', async () => {
      const { parameters } = await app.rpc('complete', {
        source: '{{ who. }}',
        offset: 7,
        path: app.path('mails/welcome.txt.twig'),
      });
      expect(parameters.value.suggestions.map(({ name }) => name)).toEqual(WRITER);
    });

    it('sees a change to the controller at once', async () => {
      const path = 'src/Blog/OtherController.php';
      app.write({ [path]: files[path].replace("['who' => new Writer()]", "['who' => new Remark()]") });
      expect(await offered('{{ who.<|> }}', 'by-attribute')).toEqual(REMARK);
      app.write({ [path]: files[path] });
    });
  });

  describe('completion', () => {
    it.each([
      ['variables', '{{ ent<|> }}', ['entry', 'entries'], ['$entry']],
      ['functions', '{{ l<|> }}', ['latest_post'], ['ltrim']],
      ["a loop's variables", '{% for item in entries %}{{ <|> }}{% endfor %}', ['item', 'loop', 'app', 'motto'], []],
      [
        'no loop variable after the loop',
        '{% for item in entries %}{% endfor %}{{ <|> }}',
        ['entry'],
        ['item', 'loop'],
      ],
      ['loop', '{% for x in entries %}{{ loop.index }}{{ loop.<|> }}{% endfor %}', ['index', 'last'], []],
      ['app', '{{ app.request.<|> }}', ['locale', 'query'], []],
      ['filters', '{{ entry|<|> }}', ['writer_of', 'upper', 'trans'], ['entry', 'latest_post']],
      ['tests', '{% if entry is <|> %}{% endif %}', ['popular', 'defined'], ['upper']],
      ['tags', '{% for x in y %}{% <|> %}', ['endfor', 'if', 'trans'], ['entry']],
      ['templates', "{% include '<|>' %}", ['row.html.twig', '@mail/welcome.txt.twig'], []],
      ['templates in an unclosed string', "{% extends 'fr<|>\n<p>'</p>", ['frame.html.twig'], []],
      ['blocks', "{% extends 'middle.html.twig' %}{% block <|> %}", ['head', 'main', 'aside'], ['caption']],
      [
        'the blocks of an embed',
        "{% extends 'frame.html.twig' %}{% embed 'card.html.twig' %}{% block <|> %}",
        ['caption'],
        ['head'],
      ],
      ['macros', "{% import 'macros.html.twig' as bits %}{{ bits.<|> }}", ['byline'], []],
      ['macros to import', "{% from 'macros.html.twig' import <|> %}", ['byline'], []],
      ['routes', "{{ path('<|>') }}", ['blog_post'], []],
      ['route parameters', "{{ url('blog_post', {<|>: 1}) }}", ['slug'], []],
      ['translations', "{{ 'blog.<|>'|trans }}", ['blog.greeting'], ['blog.farewell']],
      ['translations of a domain', "{{ 'blog.<|>'|trans({}, 'admin') }}", ['blog.farewell'], ['blog.greeting']],
      [
        'a default domain',
        "{% trans_default_domain 'admin' %}{% trans %}blog.<|>{% endtrans %}",
        ['blog.farewell'],
        ['blog.greeting'],
      ],
      ['constants', String.raw`{{ constant('App\\Blog\\Post::<|>') }}`, ['MOST_TAGS'], []],
    ])('offers %s', async (_, marked, wanted, unwanted) => {
      const names = await offered(marked);
      expect(names).toEqual(expect.arrayContaining(wanted));
      expect(names.filter((name) => unwanted.includes(name))).toEqual([]);
    });

    it.each(['<p>ent<|></p>', '{# ent<|> #}', '{% verbatim %}{{ ent<|> }}{% endverbatim %}', '{% set ent<|> = 1 %}'])(
      'offers nothing in %s',
      async (marked) => expect(await offered(marked)).toEqual([]),
    );
  });

  describe('goto', () => {
    it.each([
      ['{{ entry.ti<|>tle }}', /^Post.php: getTitle/],
      ['{{ entry.dr<|>aft }}', /^Post.php: isDraft/],
      ['{{ entry.pic<|>ture }}', /^Post.php: hasPicture/],
      ['{{ entry.vi<|>ews }}', /^Post.php: \$?views/],
      ['{{ entry.exc<|>erpt(2) }}', /^Post.php: excerpt/],
      ["{{ attribute(entry, 'ti<|>tle') }}", /^Post.php: getTitle/],
      ['{{ en<|>try }}', /^BlogController.php: entry' =>/],
      ['{{ totals.wo<|>rds }}', /^BlogController.php: words' =>/],
      ['{{ app.session.flash<|>Bag }}', /Session\w*.php: getFlashBag/],
      ['{{ form_row(reply_form.bo<|>dy) }}', /^RemarkType.php: .*body/],
      ['{{ mo<|>tto }}', /^twig.yaml: motto/],
      ['{% set total = 1 %}{{ to<|>tal }}', /^page.html.twig: total = 1/],
      ['{{ entry|writer<|>_of }}', /^BlogExtension.php: writerOf/],
      ['{{ latest<|>_post() }}', /^BlogExtension.php: latest\(/],
      ['{{ star<|>_icon() }}', /^BlogExtension.php: \*_icon/],
      ['{{ entry is not pop<|>ular }}', /^BlogExtension.php: isPopular/],
      ["{% extends 'middle.html.twig' %}{% block he<|>ad %}{% endblock %}", /^frame.html.twig: head/],
      ["{% extends 'middle.html.twig' %}{% block main %}{{ par<|>ent() }}{% endblock %}", /^middle.html.twig: main/],
      ["{% from 'macros.html.twig' import byline as by %}{{ b<|>y() }}", /^macros.html.twig: byline/],
      ["{% include '@mail/wel<|>come.txt.twig' %}", /^welcome.txt.twig/],
      ["{% use 'form_div_<|>layout.html.twig' %}", /^form_div_layout.html.twig/],
      [String.raw`{{ constant('App\\Blog\\Po<|>st::MOST_TAGS') }}`, /^Post.php: Post/],
      [String.raw`{{ enum('App\\Blog\\Mood').Cr<|>oss }}`, /^Mood.php: Cross/],
      [String.raw`{# @var x list<\App\Blog\Wri<|>ter> #}`, /^Writer.php: Writer/],
    ])('leads from %s', async (marked, expected) => expect(await jump(marked)).toMatch(expected));
  });

  describe('check', () => {
    it('reports an unknown template and route', async () => {
      expect(await reports("{% extends 'fram.html.twig' %}{{ path('blog_psot') }}")).toEqual([
        'There is no template "fram.html.twig". Did you mean "frame.html.twig"?',
        'There is no route "blog_psot". Did you mean "blog_post"?',
      ]);
      const code = String.raw`<?php function page(\Twig\Environment $twig): void { $twig->display('gone.html.twig'); }`;
      expect(await reports(code, 'src/page.php')).toEqual([expect.stringContaining('no template "gone.html.twig"')]);
    });

    it('is quiet about what may be missing or cannot be known', async () => {
      const source = php`
        {% include 'gone.html.twig' ignore missing %}{% include ['lost.html.twig', 'row.html.twig'] %}
        {{ include('away.html.twig', ignore_missing: true) }}{% include 'rows/' ~ kind ~ '.html.twig' %}
        {% include '@Elsewhere/a.html.twig' %}{{ nobody.nothing|unheard_of(1) }}{% set unused = {a: 1, a: 2} %}
        {% cache 'a' ttl(3) %}{% paginate entries by 3 %}{% else %}{% endpaginate %}{% endcache %}`;
      expect(await reports(source)).toEqual([]);
    });
  });
});
