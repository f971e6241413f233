import type { Steps } from '../../store/transactions.ts';
import { type IdSet, intersect, isEmpty } from '../id-set.ts';
import { type FoundWord, holdersIn, phraseHolders, postingsOf } from '../text/holders.ts';
import type { Clause } from './clauses.ts';
import { correct } from './correct.ts';
import { lookUpForms, type Scope } from './forms.ts';

const MAX_CORRECTIONS = 16;

/** Looks each word up once, however often it is typed. */
export class Finder {
  readonly #scope: Scope;
  readonly #known = new Map<string, FoundWord>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  wordsOf({ words, asPrefix, isExact }: Clause): FoundWord[] {
    return words.map((word, at) => {
      const isPrefix = asPrefix && at === words.length - 1;
      const name = `${word} ${isExact} ${isPrefix}`;
      const found = this.#known.get(name) ?? this.#lookUp(word, isExact, isPrefix);
      this.#known.set(name, found);
      return found;
    });
  }

  *holders(clauses: Clause[], within: IdSet): Steps<IdSet[]> {
    const sets: IdSet[] = [];
    for (const clause of clauses) {
      sets.push(phraseHolders(this.#scope.postings, this.wordsOf(clause), within));
      yield;
    }
    return sets;
  }

  /** By each word that no item has, the one that it may stand for. */
  *corrections(clauses: Clause[]): Steps<Map<string, string>> {
    const unknown = new Set<string>();
    let context: IdSet | undefined;
    for (const clause of clauses) {
      for (const [at, { holders }] of this.wordsOf(clause).entries()) {
        const shared = context ? intersect(context, holders) : holders;
        if (isEmpty(holders)) unknown.add(clause.words[at] ?? '');
        else if (!isEmpty(shared)) context = shared;
      }
      yield;
    }
    const corrections = new Map<string, string>();
    for (const word of [...unknown].slice(0, MAX_CORRECTIONS)) {
      const meant = yield* correct(this.#scope, word, context ?? []);
      if (meant) corrections.set(word, meant);
    }
    return corrections;
  }

  #lookUp(word: string, isExact: boolean, asPrefix: boolean): FoundWord {
    if (!isExact && !asPrefix) return lookUpForms(this.#scope, word);
    const sets = postingsOf(this.#scope.postings, word, asPrefix, this.#scope.within);
    return { sets, holders: holdersIn(sets) };
  }
}
