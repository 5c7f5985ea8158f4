import type { Picker } from '../seeded.js';

const FRAGMENTS = [
  ...`{ } ( ) [ ] < > ; , . : :: -> ?-> => $ \\ ' " \` /* */ /** // # #[ <?php ?> <<<A ... & | ? @ = * fn function class use namespace
    new static match yield list enum readonly array{ array< callable( @param @template @var $this self`.split(/\s+/),
  ...['\n', '\r\n', '\0', '\xff', '\xef\xbb\xbf', 'Content-Length: ', '99999999999999999999'],
];
const DIGITS = Array.from({ length: 1000 }, (_, digit) => digit);

/** From 0 up to, and not including, the limit. */
export function below(limit: number, pick: Picker): number {
  return (pick(DIGITS) * 1000 + pick(DIGITS)) % Math.max(1, limit);
}

/** A few edits, each as a slip of the hand or a broken save would make it. Gives the place of the last. */
export function mutate(text: string, pick: Picker): { text: string; place: number } {
  let place = 0;
  for (let count = pick([1, 1, 2, 4]); count > 0; count--) {
    place = below(text.length, pick);
    const [before, after] = [text.slice(0, place), text.slice(place)];
    const length = pick([1, 2, 5, 20, 200]);
    text = pick([
      () => before + after.slice(length),
      () => before + after.replace(/^.*/, ''),
      () => before + pick(FRAGMENTS) + after,
      () => before + pick(FRAGMENTS) + after,
      () => before + after.slice(0, length) + after,
      () => before + pick(FRAGMENTS).repeat(pick([3, 3, 3000])) + after,
      () => before,
    ])();
  }
  return { text, place };
}
