import { expect, it } from 'vitest';
import { describeSymfony, sharedSymfonyApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';

const HEAD = php`<?php namespace App; use Symfony\Component\Validator\Constraints as Assert;
  use Symfony\Component\Form\Extension\Core\Type\{ChoiceType, CollectionType, TextType};
  use function Symfony\Component\Translation\t;
  class Page extends \Symfony\Bundle\FrameworkBundle\Controller\AbstractController {
  function show(\Symfony\Contracts\Translation\TranslatorInterface $words, \Symfony\Component\Asset\Packages $assets,
    \Symfony\Component\EventDispatcher\EventDispatcherInterface $events, \Symfony\Component\Console\Application $console,
    \Symfony\Component\Form\FormBuilderInterface $builder, \Symfony\Component\Security\Core\Authentication\Token\TokenInterface $token,
    #[\Symfony\Component\Security\Http\Attribute\CurrentUser] $user, string $any) {
  $form = $this->createForm(PledgeType::class); `;

const SECURITY = `security:
  providers: { members: { entity: { class: App\\Member } } }
  role_hierarchy: { ROLE_ADMIN: [ROLE_CLERK] }
`;

const FILES = {
  'config/packages/translation.php': php`<?php return static function ($container) {
    $container->extension('framework', ['translator' => ['paths' => ['%kernel.project_dir%/words']]]); };`,
  'config/packages/security.yaml': SECURITY,
  'translations/messages.de.yaml': 'cart: { empty: Leer, only_german: Ja }',
  'translations/messages+intl-icu.en.yaml': 'cart:\n  empty: Nothing here\n  full: No room\n',
  'translations/mail.en.xlf': `<xliff version="1.2"><file><body>
    <trans-unit id="1" resname="mail.hello"><source>Hello</source><target>Hi</target></trans-unit>
    <trans-unit id="2"><source>Tom &amp; Jerry</source></trans-unit></body></file></xliff>`,
  'translations/validators.en.xlf': `<xliff version="2.0"><file><unit id="1">
    <segment><source>pledge.low</source><target>Too low</target></segment></unit></file></xliff>`,
  'words/forms.en.php': php`<?php return ['pledge' => ['amount' => 'Amount']];`,
  'config/permissions.yaml': 'global:\n  user:add: [ROLE_ADMIN]\n',
  'public/css/site.css': 'body {}',
  'assets/static/images/logo.svg': '<svg/>',
  'src/Member.php': php`<?php namespace App;
    abstract class Member implements \Symfony\Component\Security\Core\User\UserInterface { const GUEST = 'ROLE_GUEST'; }`,
  'src/DraftVoter.php': php`<?php namespace App;
    abstract class DraftVoter extends \Symfony\Component\Security\Core\Authorization\Voter\Voter {
      const PUBLISH = 'draft_publish';
      private const ALL = [self::PUBLISH, 'draft_read'];
      protected function supports(string $what, $subject): bool { return in_array($what, self::ALL) || 'draft_burn' === $what || $subject === 'draft_no'; }
    }`,
  'src/Pledge.php': php`<?php namespace App;
    class Pledge {
      public int $amount = 0; private $dueDate; private $secret;
      function getDueDate() { return $this->dueDate; }
    }`,
  'src/PledgeType.php': php`<?php namespace App;
    use Symfony\Component\Form\{AbstractType, FormBuilderInterface};
    class PledgeType extends AbstractType {
      function buildForm(FormBuilderInterface $builder, array $options): void {
        $builder->add('amount', null, ['label' => 'pledge.amount'])->add('due_date')->add('sponsor', SponsorType::class);
        $builder->add($builder->create('extra')->add('inner'));
        if ($options['currency']) $builder->add('dueDate');
        $builder->getData()->getDueDate();
      }
      function configureOptions(\Symfony\Component\OptionsResolver\OptionsResolver $resolver): void {
        $resolver->setDefaults(['data_class' => Pledge::class, 'translation_domain' => 'forms'])->setRequired(['currency']);
      }
    }`,
  'src/SponsorType.php': php`<?php namespace App;
    class SponsorType extends \Symfony\Component\Form\AbstractType {
      function buildForm(\Symfony\Component\Form\FormBuilderInterface $builder, array $options): void { $builder->add('nickname'); }
      function getParent(): ?string { return PledgeType::class; }
    }`,
  'src/Orphan.php': php`<?php namespace App; class Orphan extends \Absent\BaseType {}`,
  'src/IconExtension.php': php`<?php namespace App;
    class IconExtension extends \Symfony\Component\Form\AbstractTypeExtension {
      static function getExtendedTypes(): iterable { yield \Symfony\Component\Form\Extension\Core\Type\TextType::class; }
      function configureOptions($resolver): void { $resolver->setDefault('icon', null); }
    }`,
  'src/Doorman.php': php`<?php namespace App;
    class Doorman implements \Symfony\Component\EventDispatcher\EventSubscriberInterface {
      function greet($events) { $events->dispatch($this, 'door.opened'); }
      static function getSubscribedEvents(): array { return ['kernel.request' => [['greet', 10]], 'door.opened' => 'greet']; }
    }
    #[\Symfony\Component\EventDispatcher\Attribute\AsEventListener('door.opened', 'count')]
    #[\Symfony\Component\Messenger\Attribute\AsMessageHandler(method: 'count')]
    #[\Symfony\Component\Validator\Constraints\Callback('count')]
    class Tally { function count() {} }`,
  'src/PruneCommand.php': php`<?php namespace App; use Symfony\Component\Console\Input\{InputArgument, InputInterface};
    abstract class BaseCommand extends \Symfony\Component\Console\Command\Command {
      const PRETEND = 'pretend';
      protected function configure(): void { $this->addOption(self::PRETEND); }
    }
    #[\Symfony\Component\Console\Attribute\AsCommand('app:prune')]
    class PruneCommand extends BaseCommand {
      protected function configure(): void { parent::configure(); $this->setDefinition([new InputArgument('folder')]); $this->addAge(); }
      private function addAge() { $this->addOption('older-than'); }
      function go(InputInterface $input) { $input->getOption('older-than'); $input->getArgument('folder'); }
    }
    class Invoked {
      function __invoke(InputInterface $input, #[\Symfony\Component\Console\Attribute\Option] bool $dryRun = false) { $input->getOption('dry-run'); }
    }`,
};

const NOWHERE = /^No definition|^There is no symbol/;

const JUMPS = {
  "$words->trans('cart.em<|>pty')": 'translations/messages+intl-icu.en.yaml: empty:',
  "$words->trans('cart.only_ge<|>rman')": 'translations/messages.de.yaml: only_german',
  "$words->trans('mail.he<|>llo')": NOWHERE,
  "$words->trans('mail.he<|>llo', [], $any)": 'translations/mail.en.xlf: mail.hello',
  "t('Tom & Je<|>rry', domain: 'mail')": 'translations/mail.en.xlf: Tom &amp; Jerry',
  "t('a', [], 'ma<|>il')": 'translations/mail.en.xlf: <xliff',
  "new \\Symfony\\Component\\Translation\\TranslatableMessage('pledge.am<|>ount', [], 'forms')":
    'words/forms.en.php: amount',
  "new Assert\\Length(min: 1, minMessage: 'pledge.l<|>ow')": 'translations/validators.en.xlf: pledge.low',
  "new Assert\\NotBlank(['message' => 'pledge.l<|>ow'])": 'translations/validators.en.xlf: pledge.low',
  "$later = ['label' => 'cart.fu<|>ll']": 'translations/messages+intl-icu.en.yaml: full:',
  "$builder->add('a', Orphan::class, ['lab<|>el' => 1])": /BaseType.php: label'/,
  "$assets->getUrl('/css/si<|>te.css?v=2')": 'public/css/site.css: body',
  "$assets->getUrl('build/images/lo<|>go.svg')": 'assets/static/images/logo.svg',
  "$this->isGranted('draft_pub<|>lish')": "src/DraftVoter.php: draft_publish';",
  "$this->denyAccessUnlessGranted('ROLE_CL<|>ERK')": 'config/packages/security.yaml: ROLE_CLERK',
  "$this->isGranted('ROLE_GU<|>EST')": 'src/Member.php: ROLE_GUEST',
  "$this->isGranted('user:a<|>dd')": 'config/permissions.yaml: user:add',
  "$events->addListener('door.op<|>ened', 'a')": 'src/Doorman.php: door.opened',
  "$console->find('app:pr<|>une')": 'src/PruneCommand.php: app:prune',
  "$form->get('sponsor')->get('nick<|>name')": 'src/SponsorType.php: nickname',
  "$form['amo<|>unt']": 'src/PledgeType.php: amount',
  "$this->createForm(SponsorType::class, null, ['curr<|>ency' => 1])": "src/PledgeType.php: currency'])",
  "$this->createFormBuilder(new Pledge)->add('amount')->add('due<|>Date')": 'src/Pledge.php: $dueDate',
  "$own = $this->createFormBuilder()->add('note')->getForm(); $own->get('no<|>te')": /scratch.php/,
};

describeSymfony('Names', (version) => {
  const app = sharedSymfonyApp(version, FILES);

  /** The cursor goes where `<|>` is in that text of the file. */
  const inFile = (action, path, marked) => {
    const offset = FILES[path].indexOf(marked.replace('<|>', '')) + marked.indexOf('<|>');
    return app.rpc(action, { source: FILES[path], offset, path: app.path(path) });
  };
  async function jumpIn(path, marked) {
    const { path: target, offset, message } = (await inFile('goto_definition', path, marked)).parameters;
    return message ?? app.read(target).slice(offset).split('\n')[0];
  }
  const completedIn = async (path, marked) =>
    (await inFile('complete', path, marked)).parameters.value.suggestions.map(({ name }) => name);

  it('jump to their definitions', async () => {
    app.write({ 'scratch.php': '<?php' });
    for (const [code, target] of Object.entries(JUMPS))
      expect.soft(await app.jump(`${HEAD}${code}; } }`), code).toMatch(target);
  });

  it("complete a domain's translations, a voter's attributes, assets and events", async () => {
    expect(await app.completed(`${HEAD}$words->trans('<|>`)).toEqual(['cart.empty', 'cart.full']);
    expect(await app.completed(`${HEAD}$this->isGranted('draft<|>`)).toEqual([
      'draft_publish',
      'draft_read',
      'draft_burn',
    ]);
    expect(await app.completed(`${HEAD}$this->isGranted('IS_AUTHENTICATED_F<|>`)).toEqual(['IS_AUTHENTICATED_FULLY']);
    expect(await app.completed(`${HEAD}$assets->getUrl('css/<|>`)).toEqual(['css/site.css']);
    expect(await app.completed(`${HEAD}$events->addListener('kernel.re<|>`)).toEqual([
      'kernel.request',
      'kernel.response',
    ]);
  });

  it('complete the options of a form type as its resolver has them', async () => {
    const real = JSON.parse(
      app.php(php`$factory = Symfony\Component\Form\Forms::createFormFactory();
        echo json_encode(array_keys($factory->create(Symfony\Component\Form\Extension\Core\Type\ChoiceType::class)->getConfig()->getOptions()));`),
    );
    const offered = await app.completed(`${HEAD}$builder->add('a', ChoiceType::class, ['<|>`);
    expect(offered).toEqual(expect.arrayContaining([...real, 'constraints']));
    expect(offered).not.toContain('icon');
    expect(
      await app.completed(
        `${HEAD}$builder->add('a', CollectionType::class, ['entry_type' => TextType::class, 'entry_options' => ['ico<|>`,
      ),
    ).toEqual(['icon']);
  });

  it("lead from a form type to its data class, its options and its domain's labels", async () => {
    const path = 'src/PledgeType.php';
    expect(await completedIn(path, "add('<|>amount")).toEqual(['amount', 'dueDate']);
    expect(await jumpIn(path, "'due_<|>date'")).toMatch(/^\$dueDate/);
    expect(await jumpIn(path, 'getData()->getDue<|>Date')).toMatch(/^getDueDate/);
    expect(await jumpIn(path, "'in<|>ner'")).toMatch(NOWHERE);
    expect(await jumpIn(path, "$options['curr<|>ency']")).toMatch(/^currency'\]\);/);
    expect(await jumpIn(path, "'pledge.am<|>ount'")).toMatch(/^amount' => 'Amount'/);
    expect(await app.completed(`${HEAD}$form->get('<|>`)).toEqual([
      'amount',
      'due_date',
      'sponsor',
      'extra',
      'dueDate',
    ]);
  });

  it('make a field a doubt when its property or getter is renamed', async () => {
    for (const [symbol, name, text] of [
      ['App\\Pledge::$amount', 'sum', "add('amount'"],
      ['App\\Pledge::getDueDate', 'getDeadline', "add('dueDate'"],
    ]) {
      const { status, stderr } = await app.run(['rename', symbol, name, '--on-doubt=refuse']);
      expect(status).not.toBe(0);
      expect(stderr).toContain(text);
    }
  });

  it("give a form's data and the user their classes", async () => {
    const expected = {
      '$form->getData()': 'Pledge|null',
      '$this->createForm(SponsorType::class, new Pledge)->handleRequest()->getData()': 'Pledge',
      "$form->get('sponsor')->getData()": 'Pledge|null',
      "$form->get('amount')->getData()": 'mixed',
      '$this->createFormBuilder(new Pledge)->add("a")->getForm()->getData()': 'Pledge',
      '$form->createView()': 'FormView',
      "$this->createFormBuilder()->add('p', PledgeType::class)->getForm()['p']->getData()": 'Pledge|null',
      '$this->getUser()': 'Member|null',
      '$token->getUser()': 'Member|null',
    };
    expect(await app.types(HEAD, Object.keys(expected), '} }')).toEqual(expected);
    expect(await app.types(HEAD.replace('class Page', 'class PageController'), ['$user'], '} }')).toEqual({
      $user: 'Member|null',
    });
  });

  it('only guess the user where a provider may load another class', async () => {
    app.write({ 'config/packages/security.yaml': SECURITY.replace('{ members:', '{ api: { id: tokens }, members:') });
    try {
      expect(await app.types(HEAD, ['$this->getUser()'], '} }')).not.toEqual({ '$this->getUser()': 'Member|null' });
      expect(await app.completed(`${HEAD}$this->getUser()::GUE<|>`)).toEqual(['GUEST']);
    } finally {
      app.write({ 'config/packages/security.yaml': SECURITY });
    }
  });

  it("complete a command's options and arguments", async () => {
    const path = 'src/PruneCommand.php';
    const options = await completedIn(path, "getOption('<|>older");
    expect(options.slice(0, 2)).toEqual(['pretend', 'older-than']);
    expect(options).toEqual(expect.arrayContaining(['verbose', 'env']));
    expect(await jumpIn(path, "getArgument('fol<|>der")).toMatch(/^folder'\)\]/);
    expect(await jumpIn(path, "'dry-<|>run")).toMatch(/^\$dryRun/);
  });

  it('follow the rename of a listener, a handler and a callback', async () => {
    for (const [symbol, name] of [
      ['App\\Doorman::greet', 'welcome'],
      ['App\\Tally::count', 'note'],
    ]) {
      const { status, stderr } = await app.run(['rename', symbol, name, '--on-doubt=refuse']);
      expect(status, stderr).toBe(0);
    }
    expect(app.read('src/Doorman.php')).toBe(
      FILES['src/Doorman.php'].replaceAll('greet', 'welcome').replaceAll('count', 'note'),
    );
  });
});
