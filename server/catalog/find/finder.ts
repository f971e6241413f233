import type { Steps } from '../../store/transactions.ts';
import { type IdSet, intersect, isEmpty } from '../id-set.ts';
import { type FoundWord, holdersIn, phraseHolders, postingsOf } from '../text/holders.ts';
import { type Clause, nameOf } from './clauses.ts';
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

  wordsOf(clause: Clause): FoundWord[] {
    return clause.words.map((_, at) => this.#wordAt(clause, at));
  }

  /** A clause that is typed again costs nothing. */
  *holders(clauses: Clause[], within: IdSet): Steps<IdSet[]> {
    const sets = new Map<string, IdSet>();
    for (const clause of clauses) {
      if (sets.has(nameOf(clause))) continue;
      for (const at of clause.words.keys()) yield void this.#wordAt(clause, at);
      sets.set(nameOf(clause), phraseHolders(this.#scope.postings, this.wordsOf(clause), within));
    }
    return clauses.map((clause) => sets.get(nameOf(clause)) ?? []);
  }

  /** By each word that no item has, the one that it may stand for. */
  *corrections(clauses: Clause[]): Steps<Map<string, string>> {
    const unknown = new Set<string>();
    let context: IdSet | undefined;
    for (const clause of clauses) {
      for (const [at, word] of clause.words.entries()) {
        const { holders } = this.#wordAt(clause, at);
        const shared = context ? intersect(context, holders) : holders;
        if (isEmpty(holders)) unknown.add(word);
        else if (!isEmpty(shared)) context = shared;
        yield;
      }
    }
    const corrections = new Map<string, string>();
    for (const word of [...unknown].slice(0, MAX_CORRECTIONS)) {
      const meant = yield* correct(this.#scope, word, context ?? []);
      if (meant) corrections.set(word, meant);
    }
    return corrections;
  }

  #wordAt({ words, asPrefix, isExact }: Clause, at: number): FoundWord {
    const isPrefix = asPrefix && at === words.length - 1;
    const name = `${words[at]} ${isExact} ${isPrefix}`;
    const found = this.#known.get(name) ?? this.#lookUp(words[at] ?? '', isExact, isPrefix);
    this.#known.set(name, found);
    return found;
  }

  #lookUp(word: string, isExact: boolean, asPrefix: boolean): FoundWord {
    if (!isExact && !asPrefix) return lookUpForms(this.#scope, word);
    const sets = postingsOf(this.#scope.postings, word, asPrefix, this.#scope.within);
    return { sets, holders: holdersIn(sets) };
  }
}
