// Makes the pages of one build. Rendering cannot wait, so a page that asks for a listing or a
// picture that is not at hand is rendered once to learn that, and again once all of it is.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { asObject, asString } from '../../schema/json.ts';
import type { PageHost, Picture } from '../../schema/page/host.ts';
import { Page } from '../../schema/page/page.ts';
import { SVG } from '../../schema/pictures/formats.ts';
import type { PloneNode } from '../nodes/plone-node.ts';
import { warn } from '../options.ts';
import type { Site } from '../traversal/site.ts';
import { Copies, type CopyStore } from './copies/copies.ts';
import { Listings, type ShownListing } from './listings/listings.ts';
import { pageContent, pageHost } from './page-host.ts';
import { noteChangeAt, type PageNotes, warningsOf, withOne } from './page-notes.ts';
import type { PageChoices } from './page-options.ts';
import { type BuiltSeo, listedSpan, pageSeo } from './page-seo.ts';
import { type BuildFile, sitePicture } from './pictures.ts';
import type { NotingFinder } from './rebuild.ts';
import { Renderers } from './renderers.ts';
import { type Schedule, Schedules } from './schedules.ts';
import { type KnownFacts, readSiteFacts, type SiteFacts } from './site-facts.ts';
import { StrayPaths } from './stray-paths.ts';

export type FileFinder = (node: PloneNode, field: string) => BuildFile | undefined;

export interface OpenPage {
  page: Page;
  host: PageHost;
  site: SiteFacts;
  /** They fill up as the rest is used. */
  notes: PageNotes;
  seo(): BuiltSeo;
  schedule(): Schedule | null;
  /** The picture in one of the item's own fields, at any depth. */
  ownPicture(field: unknown, file: BuildFile): Picture | undefined;
}

export class Pages {
  readonly facts: SiteFacts;
  readonly #site: Site;
  readonly #choices: PageChoices;
  readonly #base: string;
  readonly #store: CopyStore;
  readonly #listings: Listings;
  readonly #strays: StrayPaths;
  readonly #copies: Copies;
  readonly #renderers: Renderers;
  readonly #schedules: Schedules;
  readonly #notes = new WeakMap<PageHost, PageNotes>();
  /** The pages that lacked something. */
  readonly #waiting = new Set<string>();
  #shownImages = new Set<string>();

  /** `base` is the built site's path prefix. */
  static async open(site: Site, choices: PageChoices, store: CopyStore, base: string) {
    const given = choices.frontendUrl;
    // The option may name the path prefix or leave it out.
    const frontendUrl = given === undefined || given.endsWith(base) ? given : given + base;
    return new Pages(site, await readSiteFacts(site), { ...choices, frontendUrl }, store, base);
  }

  private constructor(
    site: Site,
    known: KnownFacts,
    choices: PageChoices,
    store: CopyStore,
    base: string,
  ) {
    const { isZoneGuessed: _, ...facts } = known;
    this.facts = facts;
    this.#schedules = new Schedules(known, choices.occurrenceDays);
    this.#site = site;
    this.#choices = choices;
    this.#base = base;
    this.#store = store;
    this.#listings = new Listings(site);
    this.#strays = new StrayPaths(site);
    this.#copies = new Copies(store, choices.imageFormats);
    this.#renderers = new Renderers(choices.blocks, (host) => {
      const notes = this.#notes.get(host);
      if (notes) notes.renderers = this.#renderers.token;
    });
  }

  /** All that every page depends on, for `Rebuild`. */
  get recipe(): unknown {
    const choices = { ...this.#choices, blocks: this.#renderers.types };
    return [this.facts, choices, this.#base, this.#store.url];
  }

  /** For `Rebuild`'s `isKept`. Listings are looked at later, in `makeAll`. */
  isKept(notes: PageNotes = {}): boolean {
    const { token } = this.#renderers;
    const { copies = [], isPartial, renderers = token, until = Infinity } = notes;
    if (isPartial || renderers !== token || until <= Date.now()) return false;
    return copies.every((key) => existsSync(join(this.#store.folder, key)));
  }

  /**
   * Calls `make` for the items that are due, and for those whose listings have changed. It may be
   * called again for an item, and its last result counts. Then it warns of what the pages lack.
   */
  async makeAll<Facts>(
    due: Set<string>,
    facts: ReadonlyMap<string, Facts>,
    notesIn: (facts: Facts) => PageNotes | undefined,
    make: (id: string) => void,
  ): Promise<void> {
    function noted(): [id: string, PageNotes][] {
      const all: [string, PageNotes][] = [];
      for (const [id, one] of facts) {
        const notes = notesIn(one);
        if (notes) all.push([id, notes]);
      }
      return all;
    }
    const imagesIn = (all: [string, PageNotes][]) =>
      new Set(all.flatMap(([, { images = [] }]) => images));

    const before = noted();
    this.#shownImages = imagesIn(before);
    for (const [id, { listings = [] }] of before)
      if (!due.has(id)) for (const listing of listings) this.#listings.review(listing);
    let next = [...due];
    do {
      for (const id of next) make(id);
      await this.#listings.fetch();
      await this.#strays.fetch();
      await this.#copies.encode((message) => warn(this.#site.settings, message));
      const all = noted();
      this.#shownImages = imagesIn(all);
      for (const [id, notes] of all) if (this.#isOutdated(id, notes)) this.#waiting.add(id);
      next = [...this.#waiting];
      this.#waiting.clear();
    } while (next.length > 0);
    await this.#finish(noted());
  }

  open(node: PloneNode, finder: NotingFinder, fileOf: FileFinder): OpenPage {
    const isImage = node._type === 'Image';
    const notes: PageNotes = isImage ? { isShown: this.#shownImages.has(node.id) } : {};
    const ownPicture = (field: unknown, file: BuildFile) =>
      // Encoding is slow, and a site may have thousands of Image items that no page shows.
      notes.isShown === false ? sitePicture(field, file) : this.#picture(node, notes, field, file);
    const { timeZone, language } = this.facts;
    const host = pageHost(node, {
      finder,
      urls: this.#site.urls,
      base: this.#base,
      frontendUrl: this.#choices.frontendUrl,
      settings: { timeZone, language, frameHosts: this.#choices.frameHosts },
      fileIn: (holder, field) => fileOf(holder, field)?.src,
      pictureIn: (holder, field) => {
        const file = fileOf(holder, field);
        if (!file || holder.id === node.id) return file && ownPicture(holder[field], file);
        if (holder._type === 'Image') notes.images = withOne(notes.images, holder.id);
        return this.#picture(node, notes, holder[field], file);
      },
      occurrencesOf: (event, count) => this.#schedules.shown(event, count, notes),
      ask: (question) => {
        const known = this.#listings.answerTo(question);
        if (known) notes.listings = withOne(notes.listings, known.shown);
        else this.#waiting.add(node.id);
        return known?.answer ?? { ids: [], total: 0 };
      },
      isVacant: (url) => {
        const isVacant = this.#strays.isVacant(url);
        if (isVacant === undefined) this.#waiting.add(node.id);
        return isVacant === true;
      },
      notice(kind, name) {
        notes.notices = withOne(notes.notices, [kind, name]);
      },
    });
    this.#notes.set(host, notes);
    const until = listedSpan(node).find((time) => time > Date.now() && time < Infinity);
    if (until) noteChangeAt(notes, until);
    const site = { ...this.facts, base: this.#base, frontendUrl: this.#choices.frontendUrl };
    const page = new Page(pageContent(node), host, this.#renderers.kinds);
    return {
      ...{ page, host, notes, ownPicture },
      site: this.facts,
      seo: () => pageSeo(node, host, finder, site),
      schedule: () => this.#schedules.of(node, notes),
    };
  }

  #picture(page: PloneNode, notes: PageNotes, field: unknown, file: BuildFile) {
    const plain = sitePicture(field, file);
    const contentType = asString(asObject(field)['content-type']);
    if (!plain || contentType === SVG || this.#choices.imageFormats.length === 0) return plain;
    const made = this.#copies.of(file.path, contentType);
    if (!made) this.#waiting.add(page.id);
    else if (made.key) notes.copies = withOne(notes.copies, made.key);
    else notes.isPartial = true;
    const { srcset: _, ...asItIs } = plain;
    return { ...asItIs, ...made?.picture };
  }

  #isOutdated(id: string, { listings = [], isShown }: PageNotes): boolean {
    if (isShown !== undefined && isShown !== this.#shownImages.has(id)) return true;
    return !listings.every((listing) => this.#listings.isAsShown(listing));
  }

  async #finish(all: [id: string, PageNotes][]): Promise<void> {
    const { urls, settings } = this.#site;
    const shown = all.flatMap(([, { listings = [] }]) => listings);
    await this.#listings.keepOnly(new Set(shown.map(([key]) => key)));
    const refusalOf = (listing: ShownListing) => this.#listings.refusalOf(listing);
    for (const message of warningsOf(all, urls, refusalOf)) warn(settings, message);
  }
}
