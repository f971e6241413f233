import { createHash } from 'node:crypto';
import { stripAccents } from '../text.ts';

function words(name: string): string[] {
  const found = stripAccents(name)
    .split(/[^A-Za-z0-9]+/)
    .filter(Boolean);
  // GraphQL names are ASCII, so a name wholly in another script gets a stable stand-in.
  return found.length > 0
    ? found
    : [`x${createHash('sha256').update(name).digest('hex').slice(0, 6)}`];
}

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const notFromDigit = (name: string): string => name.replace(/^(?=\d)/, '_');

/** `example.conference.presenter` gives `ExampleConferencePresenter`. */
export const pascalCase = (name: string): string =>
  notFromDigit(words(name).map(capitalised).join(''));

/** `contact_email` gives `contactEmail`; `FAQItem` gives `faqItem`. */
export function camelCase(name: string): string {
  const [first = '', ...rest] = words(name);
  const head = first.replace(/^[A-Z]+?(?=[A-Z][a-z])|^[A-Z]+/, (capitals) =>
    capitals.toLowerCase(),
  );
  return notFromDigit(head + rest.map(capitalised).join(''));
}

/** Hands out names so that none is given twice. */
export class Namespace {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  /** `wish`, or else `wish` with the suffix and then a number. `family` names must be free too. */
  claim(wish: string, suffix: string, family = (name: string): string[] => [name]): string {
    for (let attempt = 0; ; attempt++) {
      const name = attempt === 0 ? wish : `${wish}${suffix}${attempt > 1 ? attempt : ''}`;
      if (family(name).some((member) => this.#taken.has(member))) continue;
      for (const member of family(name)) this.#taken.add(member);
      return name;
    }
  }
}
