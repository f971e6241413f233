// The results of the pages' listings, which are kept until an item of the site changes.
import type { Table } from '../../copy/table.ts';
import { digest } from '../../nodes/digest.ts';
import { proveIdentity, type Site } from '../../traversal/site.ts';
import { type Answer, isNarrowed, type Question } from './ask.ts';
import { askAll } from './ask-all.ts';
import { limitOf, mayDrift } from './criteria.ts';

interface Kept {
  key: string;
  question: Question;
  answer: Answer;
  /** The copy's latest change when it was asked. */
  change: number;
}

/** How a page remembers a listing that it shows. */
export type ShownListing = [key: string, answerDigest: string];

const digestOf = ({ ids, total }: Answer): string => digest([ids, total]).slice(0, 12);

export class Listings {
  readonly #site: Site;
  readonly #table: Table<Kept>;
  readonly #askedNow = new Set<string>();
  readonly #wanted = new Map<string, Question>();

  constructor(site: Site) {
    this.#site = site;
    this.#table = site.copy.database.table('listings');
  }

  /** Nothing until `fetch` has run, if the site must be asked. */
  answerTo(question: Question): { answer: Answer; shown: ShownListing } | undefined {
    const key = digest(question).slice(0, 16);
    const kept = this.#table.get(key);
    if (kept && this.#isCurrent(kept))
      return { answer: kept.answer, shown: [key, digestOf(kept.answer)] };
    this.#wanted.set(key, question);
    return undefined;
  }

  /** Has the next `fetch` ask again for what a page shows, if that may have changed. */
  review([key]: ShownListing): void {
    const kept = this.#table.get(key);
    if (kept && !this.#isCurrent(kept)) this.#wanted.set(key, kept.question);
  }

  isAsShown([key, shown]: ShownListing): boolean {
    const kept = this.#table.get(key);
    return kept !== undefined && digestOf(kept.answer) === shown;
  }

  refusalOf([key]: ShownListing): string | undefined {
    return this.#table.get(key)?.answer.refusal;
  }

  async fetch(): Promise<void> {
    const wanted = [...this.#wanted];
    if (wanted.length === 0) return;
    const { copy } = this.#site;
    const answers = await askAll(this.#site, [...this.#wanted.values()]);
    // Once a token has expired, Plone gives a visitor's results.
    await proveIdentity(this.#site);
    await copy.writeEach(wanted, ([key, question]) => {
      const answer = answers.get(question);
      if (answer) this.#table.put(key, { key, question, answer, change: copy.log.latest });
      this.#askedNow.add(key);
    });
    this.#wanted.clear();
  }

  async keepOnly(keys: Set<string>): Promise<void> {
    if (this.#table.size === keys.size) return;
    const unused = this.#table.under().filter(({ key }) => !keys.has(key));
    await this.#site.copy.writeEach(unused, ({ key }) => this.#table.remove(key));
  }

  #isCurrent({ key, question: { criteria }, answer, change }: Kept): boolean {
    if (this.#askedNow.has(key)) return true;
    // An item outside the build changes unseen, and may push one of ours past the limit.
    const isCrowded = isNarrowed(this.#site) && limitOf(criteria) < Infinity;
    const isSettled = !answer.isUnsure && !isCrowded && !mayDrift(criteria);
    return isSettled && change === this.#site.copy.log.latest;
  }
}
