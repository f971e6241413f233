import { defineBlock, html } from 'dexgate/blocks';

/** Replaces the stock table of contents with one that folds away. `html` escapes every value. */
export const toc = defineBlock({
  type: 'toc',
  render: ({ title, headings }) => html`
    <details class="dx-block dx-toc" open>
      <summary class="dx-toc__title">${title ?? 'Contents'}</summary>
      <ul>${headings.map(({ anchor, text }) => html`<li><a href="#${anchor}">${text}</a></li>`)}</ul>
    </details>`,
});
