import { report, spread, type Scale } from './report.js';
import { connect, type Subject, type Timed } from './subject.js';

const METHODS = 1000;
const WARM_UPS = 20;
const SAMPLES = 100;

const methodOf = (n: number): string => `    /** @param list<self> $others */
    public function step${n}(array $others, ?\\DateTime $when = null): static
    {
        foreach ($others as $index => $other) {
            if ($when !== null && $index > ${n}) {
                $this->seen[$when->format('Y')] = $other->step${n >> 1}([]);
            }
        }
        return $this;
    }
`;

/** In a class of 10,000 lines that differs with each request, as after a keystroke. */
export async function measureLongFile(subject: Subject, scale: Scale): Promise<void> {
  const daemon = await subject.daemon();
  if (!daemon) return;
  const text = `<?php\nclass Long\n{\n    private array $seen = [];\n${Array.from({ length: METHODS }, (_, n) => methodOf(n)).join('')}}\n`;
  const calls = [...text.matchAll(/(?<=\$other->)/g)].map(({ index }) => index);
  const connection = connect(daemon.socket);
  try {
    for (const action of ['complete', 'goto_definition', 'hover']) {
      const runs: Timed[] = [];
      for (let n = 0; n < WARM_UPS + SAMPLES; n++) {
        const offset = calls[(n * 37) % calls.length] ?? 0;
        const source = action === 'complete' ? text.slice(0, offset) + text.slice(offset).replace(/^.*/, '') : text;
        runs.push(
          await connection.ask(action, {
            source: `${source}// ${n}`,
            offset: offset + Number(action !== 'complete'),
            path: 'Long.php',
          }),
        );
      }
      report(`${action}, 10,000 lines`, spread(runs.slice(WARM_UPS), scale));
    }
  } finally {
    connection.close();
  }
}
